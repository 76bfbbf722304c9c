use serde_json::{Value, json};

use crate::office::{Office, assert_in_order, each};

fn step(office: &mut Office, message: &Value, step: &str, fields: Value) -> Value {
    office.call("advance", json!({ "message": message["number"], "step": step, "fields": fields }))
}

fn stage(office: &mut Office, message: &Value) -> Value {
    office.call("log_detail", json!({ "id": message["id"] }))["item"]["stage"].clone()
}

fn needs(office: &mut Office) -> Vec<String> {
    each(&office.call("needs_you", json!({})), "title").into_iter().map(str::to_owned).collect()
}

fn question(office: &mut Office) -> Value {
    office.add("message", json!({ "direction": "out", "to": "Crew 1", "body": "Report", "awaits_reply": true }))
}

#[test]
fn an_inward_message_goes_from_the_telephone_to_the_file() {
    let mut office = Office::in_a_storm();
    let call = office.message("We need a backhoe");
    assert_eq!(step(&mut office, &call, "acknowledged", json!({}))["stage"], "acknowledged");
    assert_eq!(step(&mut office, &call, "with_leader", json!({}))["stage"], "with_leader");
    let decided = json!({ "action": "Hire one", "assigned_to": "Motor pool", "commits_funds": true });
    assert_eq!(office.correct("message", &call, decided, "")["stage"], "awaiting_approval");
    let refusal = office.refusal("advance", json!({ "message": "A-0001", "step": "filed" }));
    assert_in_order(&refusal.message, &["commits funds"]);
    assert_eq!(step(&mut office, &call, "approved", json!({ "by": "Engr. Wangis" }))["stage"], "actioned");
    office.add("message", json!({ "direction": "out", "to": "Crew 1", "body": "It is coming", "reply_to": "A-0001" }));
    assert_eq!(stage(&mut office, &call), "told");
    assert_eq!(step(&mut office, &call, "filed", json!({}))["stage"], "filed");
    let form = office.printed(json!({ "form": "message-form", "record": "A-0001" }));
    assert_in_order(&form, &["Assigned to: Motor pool", "A-0002: It is coming", "Funds approved: Engr. Wangis"]);
}

#[test]
fn one_keystroke_files_a_message_but_approves_no_funds() {
    let mut office = Office::in_a_storm();
    let alone = office.add("message", json!({ "from": "Crew 1", "body": "All clear", "filed": true }));
    assert_eq!(each(&alone["steps"], "step"), ["acknowledged", "with_leader", "told", "filed"]);
    let costly =
        office.add("message", json!({ "from": "Crew 1", "body": "Hire", "commits_funds": true, "filed": true }));
    assert_eq!(each(&costly["steps"], "step"), ["acknowledged", "with_leader"]);
    assert_eq!(needs(&mut office), ["Funds to be approved"]);
}

#[test]
fn a_draft_is_cleared_and_enters_the_communications_log_when_it_is_sent() {
    let mut office = Office::in_a_storm();
    let fields =
        json!({ "direction": "out", "to": "Region", "body": "Send fuel", "draft": true, "awaits_reply": true });
    let draft = office.add("message", fields);
    let cleared =
        step(&mut office, &draft, "cleared", json!({ "by": "Engr. Uliran", "priority": "flash", "via": "Radio" }));
    assert_eq!([&cleared["stage"], &cleared["priority"], &cleared["via"]], ["cleared", "flash", "Radio"]);
    assert_in_order(&office.form("communications-log"), &["Nil"]);
    let sent = step(office.at("10 09:40"), &draft, "sent", json!({}));
    assert_eq!([&sent["stage"], &sent["follow_up_at"]], ["awaiting_reply", "2026-11-10T10:40:00+08:00"]);
    assert_in_order(&office.form("communications-log"), &["A-0001", "9:40 AM"]);
    assert_in_order(&office.form("ics-213"), &["Send fuel", "Approved by", "Engr. Uliran"]);
}

#[test]
fn an_unanswered_message_comes_back_each_hour_until_its_reply() {
    let mut office = Office::in_a_storm();
    let asked = question(&mut office);
    for (time, reminded) in [("09:59", 0), ("10:00", 1), ("10:59", 0), ("11:00", 1), ("15:30", 1), ("15:45", 0)] {
        assert_eq!(office.at(&format!("10 {time}")).reminded().len(), reminded, "{time}");
    }
    step(&mut office, &asked, "followed_up", json!({}));
    assert!(needs(office.at("10 16:44")).is_empty());
    assert_eq!(office.at("10 16:45").reminded(), ["Follow up Crew 1"]);
    let reply = office.add("message", json!({ "from": "Crew 1", "body": "Noon", "reply_to": asked["id"] }));
    assert!(needs(&mut office).is_empty());
    let thread = office.call("log_detail", json!({ "id": reply["id"] }))["thread"].clone();
    assert_eq!(each(&thread, "number"), ["A-0001", "A-0002"]);
    office.correct("message", &reply, json!({ "void": true }), "It was another crew");
    assert_eq!(stage(&mut office, &asked), "awaiting_reply");
}

#[test]
fn each_priority_has_its_time_to_respond() {
    for (priority, before, at, title) in [
        ("flash", "10 09:29", "10 09:30", "Flash, no action within 30 min"),
        ("immediate", "10 11:59", "10 12:00", "Immediate, no action within 3 h"),
        ("priority", "11 08:59", "11 09:00", "Priority, no action within 24 h"),
        ("routine", "13 08:59", "13 09:00", "Routine, no action within 3 days"),
    ] {
        let mut office = Office::of("fiji", None);
        office.add("message", json!({ "from": "Crew 1", "body": "Help", "priority": priority }));
        assert_eq!(office.reminded().len(), usize::from(["flash", "immediate"].contains(&priority)), "{priority}");
        assert!(office.at(before).reminded().is_empty(), "{priority}");
        assert_eq!(office.at(at).reminded(), [title]);
    }
}

const MAIL: &str = "From: =?ISO-8859-1?Q?Pe=F1a?= <pena@region.example>\r\nDate: Tue, 10 Nov 2026 00:15:00 +0000\r\n\
    Subject: Roads\r\nContent-Type: multipart/mixed; boundary=\"b\"\r\n\r\n--b\r\nContent-Type: text/html\r\n\r\n\
    <p>Two are <b>closed</b></p>\r\n--b\r\nContent-Disposition: attachment; filename=\"../list.txt\"\r\n\
    Content-Transfer-Encoding: base64\r\n\r\nSWxheWE=\r\n--b--\r\n";

#[test]
fn an_email_becomes_one_message_with_its_attachments_however_often_it_is_dropped() {
    let mut office = Office::in_a_storm();
    std::fs::write(office.file("roads.eml"), MAIL).unwrap();
    let request = json!({ "file": office.file("roads.eml") });
    let message = office.call("log_mail", request.clone())["message"].clone();
    let expected = ["Peña <pena@region.example>", "2026-11-10T08:15:00+08:00", "Two are closed"];
    assert_eq!([&message["from"], &message["at"], &message["body"]], expected);
    assert_eq!(each(&message["files"], "name"), ["list.txt", "roads.eml"]);
    let kept = serde_json::from_value(message["files"][0].clone()).unwrap();
    assert_eq!(office.desk.attached(&kept).unwrap().bytes, b"Ilaya");
    assert_eq!(office.call("log_mail", request)["is_new"], false);
    assert_eq!(office.call("verify", json!({}))["attachments"], 2);
}

#[test]
fn a_damaged_email_and_a_file_over_the_limit_are_refused_and_use_no_number() {
    let mut office = Office::in_a_storm();
    for (bytes, cause) in
        [(&MAIL.as_bytes()[..MAIL.len() - 12], "cut short"), (b"", "no sender"), (b"%PDF-1.7", "no sender")]
    {
        std::fs::write(office.file("bad.eml"), bytes).unwrap();
        assert_in_order(
            &office.refusal("log_mail", json!({ "file": office.file("bad.eml") })).message,
            &["bad.eml", cause],
        );
    }
    std::fs::File::create(office.file("film.mp4")).unwrap().set_len(25 * 1024 * 1024 + 1).unwrap();
    let fields = json!({ "from": "Crew 1", "body": "See this", "files": [office.file("film.mp4")] });
    let refusal = office.refusal("add", json!({ "kind": "message", "fields": fields }));
    assert_in_order(&refusal.message, &["film.mp4", "25 MB"]);
    assert_eq!(office.message("Next")["number"], "A-0001");
}

#[test]
fn when_the_clock_goes_back_order_holds_until_the_officer_says_it_is_right() {
    let mut office = Office::in_a_storm();
    office.at("10 12:00").message("First");
    let second = office.at("10 10:00").message("Second");
    assert_eq!(second["recorded_at"], "2026-11-10T10:00:00+08:00");
    assert_eq!(each(&office.list("message"), "number"), ["A-0001", "A-0002"]);
    assert_in_order(office.call("overview", json!({}))["clock_warning"].as_str().unwrap(), &["10:00 AM", "12:00 NN"]);
    office.call("accept_clock", json!({}));
    assert_eq!(office.call("overview", json!({}))["clock_warning"], Value::Null);
    assert_eq!(office.message("Third")["at"], "2026-11-10T10:00:00+08:00");
}

#[test]
fn a_reply_with_no_action_leaves_a_flash_open() {
    let mut office = Office::in_a_storm();
    office.add("message", json!({ "from": "Crew 1", "body": "Bridge down", "priority": "flash" }));
    office.add("message", json!({ "direction": "out", "to": "Crew 1", "body": "Which?", "reply_to": "A-0001" }));
    assert_eq!(needs(&mut office), ["Flash, no action yet"]);
}

#[test]
fn a_changed_action_needs_a_new_approval_and_a_draft_filed_unsent_is_no_communication() {
    let mut office = Office::in_a_storm();
    let hire =
        office.add("message", json!({ "from": "Crew 1", "body": "Hire", "action": "3 days", "commits_funds": true }));
    step(&mut office, &hire, "approved", json!({ "by": "Engr. Wangis" }));
    assert_eq!(
        office.correct("message", &hire, json!({ "action": "30 days" }), "Longer")["stage"],
        "awaiting_approval"
    );
    let draft =
        office.add("message", json!({ "direction": "out", "to": "Region", "body": "Never mind", "draft": true }));
    assert_eq!(step(&mut office, &draft, "filed", json!({}))["stage"], "withdrawn");
    assert!(!office.form("communications-log").contains("A-0002"));
}

#[test]
fn a_message_that_is_corrected_from_out_to_in_has_its_parties_swapped() {
    let mut office = Office::in_a_storm();
    let sent = office.add("message", json!({ "direction": "out", "to": "Crew 1", "body": "Rockfall" }));
    let received = office.correct("message", &sent, json!({ "direction": "in" }), "It came in");
    assert_eq!([&received["from"], &received["to"]], [&sent["to"], &sent["from"]]);
    let again = office.correct("message", &sent, json!({ "direction": "out" }), "It did go out");
    assert_eq!([&again["from"], &again["to"]], [&sent["from"], &sent["to"]]);
}
