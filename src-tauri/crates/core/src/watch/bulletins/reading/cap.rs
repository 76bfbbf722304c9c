//! An alert in the Common Alerting Protocol, 1.1 or 1.2. It is read by its elements' names, since real ones break the schema.

use std::cmp::Reverse;

use roxmltree::{Document, Node, ParsingOptions};

use crate::base::money::Amount;
use crate::base::words::{self, gist, join, one_line};
use crate::common::records::field::{LONGEST_LINE, LONGEST_TEXT};
use crate::watch::bulletins::{Bulletin, Gravity, Hazard, Tsunami};

const MOST_NODES: u32 = 100_000;

const LONGEST_NAME: usize = 110;

fn children<'a>(node: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.tag_name().name() == name)
}

fn text(node: Node<'_, '_>, name: &str) -> String {
    node.children()
        .find(|child| child.tag_name().name() == name)
        .and_then(|child| child.text())
        .map(one_line)
        .unwrap_or_default()
}

/// With none, it is English (CAP 1.2, 3.2.2).
fn language(info: Node<'_, '_>) -> String {
    text(info, "language").to_lowercase().split('-').next().filter(|tag| !tag.is_empty()).unwrap_or("en").to_owned()
}

pub(super) fn read(xml: &str) -> Option<Bulletin> {
    // With no DTD, no entity can be declared, and so none is expanded.
    let options = ParsingOptions { allow_dtd: false, nodes_limit: MOST_NODES, ..ParsingOptions::default() };
    let document = match Document::parse_with_options(xml, options) {
        Ok(document) => document,
        Err(error) => {
            return Some(Bulletin {
                doubts: format!("It was not understood: its XML cannot be read ({error})."),
                ..Bulletin::default()
            });
        }
    };
    let alert = Some(document.root_element()).filter(|root| root.tag_name().name() == "alert")?;
    // Parts in another language say the same again.
    let chosen = children(alert, "info").map(language).min_by_key(|language| language != "en");
    let mut parts: Vec<Bulletin> = children(alert, "info")
        .filter(|info| Some(language(*info)) == chosen)
        .filter_map(|info| read_part(alert, info))
        .collect();
    // The gravest part that still warns comes first.
    parts.sort_by_key(|part| (is_dismissed(part), part.hazard == Some(Hazard::Advisory), Reverse(part.severity)));
    parts.into_iter().reduce(with_part).or_else(|| read_part(alert, alert))
}

fn is_dismissed(part: &Bulletin) -> bool {
    !part.notes.is_empty()
}

fn area_lists(part: &Bulletin) -> [&String; 4] {
    [&part.red, &part.orange, &part.yellow, &part.areas]
}

/// Adds a part's areas if it warns of the same thing. Otherwise the officer is told what it says.
fn with_part(mut whole: Bulletin, part: Bulletin) -> Bulletin {
    if is_dismissed(&whole) {
        return whole;
    }
    let is_same = whole.hazard == part.hazard
        && (whole.hazard == Some(Hazard::Rainfall)
            || (&whole.title, whole.severity, &whole.summary, whole.magnitude)
                == (&part.title, part.severity, &part.summary, part.magnitude));
    if !is_same || is_dismissed(&part) {
        let said = join(", for ", [&part.title, &gist(&join("; ", area_lists(&part)), LONGEST_NAME)]);
        let advice = if is_dismissed(&part) { &part.notes } else { "Enter that as a bulletin of its own." };
        add_doubt(&mut whole, &format!("Another part says: {said}. {advice}"));
        return whole;
    }
    if whole.valid_until != part.valid_until {
        whole.valid_until = whole.valid_until.into_iter().chain(part.valid_until).min();
        add_doubt(&mut whole, "Its parts end at different times. The earliest is taken.");
    }
    part.doubts.lines().for_each(|doubt| add_doubt(&mut whole, doubt));
    if whole.title != part.title {
        whole.title = "Rainfall Warning".to_owned();
    }
    if !whole.summary.contains(&part.summary) {
        whole.summary = gist(&join(" ", [&whole.summary, &part.summary]), LONGEST_TEXT / 2);
    }
    let has = |list: &str, area: &str| list.split("; ").any(|listed| listed == area);
    for (place, list) in area_lists(&part).into_iter().enumerate() {
        for area in list.split("; ").filter(|area| !area.is_empty()) {
            if area_lists(&whole).iter().enumerate().any(|(other, list)| other != place && has(list, area)) {
                add_doubt(&mut whole, &format!("Its parts give two colours for {area}."));
            }
            let lists = [&mut whole.red, &mut whole.orange, &mut whole.yellow, &mut whole.areas];
            if lists[place].len() + area.len() > LONGEST_TEXT / 2 {
                add_doubt(&mut whole, "It has too many areas, and some were left out.");
            } else if !has(lists[place], area) {
                *lists[place] = join("; ", [lists[place].as_str(), area]);
            }
        }
    }
    whole
}

/// Adds a doubt once. An alert with very many parts must still fit the field.
fn add_doubt(bulletin: &mut Bulletin, doubt: &str) {
    let is_full = bulletin.doubts.len() > LONGEST_TEXT / 4;
    let doubt = if is_full { "It has more parts than are listed here. Read the source." } else { doubt };
    if !bulletin.doubts.contains(doubt) {
        bulletin.doubt(doubt);
    }
}

/// Reads one `info` block, with what the alert says of them all.
fn read_part(alert: Node<'_, '_>, info: Node<'_, '_>) -> Option<Bulletin> {
    let event = text(info, "event");
    let headline = text(info, "headline");
    let description = text(info, "description");
    let status = text(alert, "status");
    let kind = text(alert, "msgType");
    let parameter = |name: &str| {
        let found =
            children(info, "parameter").find(|element| text(*element, "valueName").eq_ignore_ascii_case(name))?;
        Some(text(found, "value"))
    };
    let mut bulletin = Bulletin {
        hazard: Some(Hazard::Other),
        title: gist(
            &join(
                ": ",
                [if kind == "Alert" { "" } else { &kind }, if headline.is_empty() { &event } else { &headline }],
            ),
            LONGEST_LINE / 2,
        ),
        agency: gist(
            &[text(info, "senderName"), text(alert, "sender")]
                .into_iter()
                .find(|name| !name.is_empty())
                .unwrap_or_default(),
            LONGEST_NAME,
        ),
        issued_at: text(alert, "sent").parse().ok(),
        valid_until: text(info, "expires").parse().ok(),
        event: gist(&event, LONGEST_NAME),
        link: gist(&text(info, "web"), LONGEST_LINE / 2),
        areas: gist(&join("; ", children(info, "area").map(|area| text(area, "areaDesc"))), LONGEST_TEXT / 2),
        severity: Gravity::ALL.iter().copied().find(|severity| severity.label() == text(info, "severity")),
        summary: gist(&join(" ", [&description, &text(info, "instruction")]), LONGEST_TEXT / 2),
        ..Bulletin::default()
    };
    let said = join(" ", [&event, &headline]).to_lowercase();
    let colours: Vec<&str> = ["red", "orange", "yellow"]
        .into_iter()
        .filter(|colour| words::fold(&said).split(' ').any(|word| word == *colour))
        .collect();
    let is_mild = matches!(bulletin.severity, Some(Gravity::Minor | Gravity::Moderate))
        && said.contains("advisory")
        && !said.contains("tsunami")
        && !said.contains("lahar");
    let dismissal = match (status.as_str(), kind.as_str()) {
        ("Exercise" | "System" | "Test" | "Draft", _) => {
            Some(format!("Its status is {status}, so it is no real alert."))
        }
        (_, "Cancel") => {
            Some("It cancels an earlier alert. If a message went out for that one, cancel it too.".to_owned())
        }
        (_, "Ack" | "Error") => Some("It only answers another alert.".to_owned()),
        _ if children(info, "responseType").any(|element| element.text().map(str::trim) == Some("AllClear")) => {
            Some("It is an all-clear. If a message went out for that alert, cancel it.".to_owned())
        }
        _ => None,
    };
    if let Some(dismissal) = dismissal {
        bulletin.hazard = Some(Hazard::Advisory);
        bulletin.severity = None;
        bulletin.notes = dismissal;
    } else if let ([colour], true) = (&colours[..], said.contains("rainfall")) {
        let list = [("red", &mut bulletin.red), ("orange", &mut bulletin.orange), ("yellow", &mut bulletin.yellow)]
            .into_iter()
            .find(|(name, _)| name == colour)?
            .1;
        (*list, bulletin.hazard) = (std::mem::take(&mut bulletin.areas), Some(Hazard::Rainfall));
        if words::fold(&description)
            .split(' ')
            .any(|word| word != *colour && ["red", "orange", "yellow"].contains(&word))
        {
            bulletin.doubt("Its description has another colour than its headline. Sort the areas by it.");
        }
    } else if said.contains("tsunami") {
        bulletin.hazard = Some(Hazard::Tsunami);
        bulletin.tsunami = Some(if said.contains("warning") { Tsunami::Warning } else { Tsunami::SeaLevel });
        bulletin.doubt("It is not PHIVOLCS's Tsunami Information. Check its advice.");
    } else if let Some(magnitude) =
        parameter("Magnitude").and_then(|magnitude| Amount::read(magnitude.split(' ').next()?).ok())
    {
        bulletin.hazard = Some(Hazard::Earthquake);
        bulletin.magnitude = Some(magnitude);
        bulletin.epicenter = gist(&bulletin.areas, LONGEST_LINE / 2);
        bulletin.depth = parameter("Depth").and_then(|depth| Amount::read(depth.split(' ').next()?).ok());
        bulletin.occurred_at = parameter("EventTime").and_then(|at| at.parse().ok());
        bulletin.doubt("It is not PHIVOLCS's Earthquake Information.");
    } else if is_mild && colours.iter().all(|colour| *colour == "yellow") {
        bulletin.hazard = Some(Hazard::Advisory);
    }
    let doubts = [
        (
            matches!(text(alert, "scope").as_str(), "Restricted" | "Private"),
            "Its sender did not mean it for the public.",
        ),
        (
            text(info, "urgency") == "Past" || bulletin.valid_until.is_some_and(|end| Some(end) <= bulletin.issued_at),
            "It says that the need to act has passed.",
        ),
    ];
    if !is_dismissed(&bulletin) {
        doubts.into_iter().filter(|(holds, _)| *holds).for_each(|(_, doubt)| bulletin.doubt(doubt));
    }
    Some(bulletin)
}
