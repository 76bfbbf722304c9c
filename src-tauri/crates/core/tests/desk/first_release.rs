//! A program written against the release of format 1 (commit 2d51d5e), which must go on compiling. It names every
//! exported item and method, takes each struct apart, and matches each enum whole. It is never changed.

#![allow(deprecated, dead_code, unused_imports, unused_variables, clippy::type_complexity)]

mod store {
    use watchdesk_store::{
        Attachment, Attachments, Backup, Bundle, Change, Credentials, Error, Exchange, Fields, Found, Heads, Home, Id,
        Index, Indexer, LARGEST_ENTRY, Manifest, Merged, Purpose, Query, Reader, Record, Result, Revision, Rival,
        SHARED_SEGMENT, Stamp, Standing, Station, StationKey, Store, Trust, Verification, Voucher, Writer, fill_whole,
        folder_of, is_signed, lock_file, open_frozen, portable_name, random, write_whole,
    };

    fn methods() {
        let _ = (Store::open, Store::another, Store::create, Store::rebuild);
        let _ = (Store::set_local, Store::quick_check, Store::verify);
        let _ = (Store::back_up, Store::take_over, Store::exchange);
        let _ = (Store::conclude, Store::folder, Store::read);
        let _ = (Store::is_makeshift, Store::attachments, Store::awaited);
        let _ = (Store::receive_file, Store::write_bundle);
        let _ = (Store::take_bundle, Store::take_key, Store::note_twin);
        let _ = Store::forget_twin;
        let _ = Index::plain;
        let _ = (Reader::local, Reader::get, Reader::list, Reader::find);
        let _ = (Reader::count, Reader::numbered, Reader::contested);
        let _ = (Reader::scoped, Reader::gaps, Reader::next_serial);
        let _ = (Reader::saves, Reader::shared_version, Reader::heads);
        let _ = (Reader::this_station, Reader::station_key);
        let _ = (Reader::office_key, Reader::trust, Reader::twin);
        let _ = (Query::shelf, Query::within, Query::newest);
        let _ = (Backup::open, Backup::manifest, Backup::files);
        let _ = Backup::unpack;
        let _ = (Id::random, Id::as_str);
        let _ = (Record::text, Record::first_fields);
        let _ = (Writer::read, Writer::stamp, Writer::add, Writer::set);
        let _ = (Writer::choose, Writer::written, Writer::set_local);
        let _ = (Writer::become_station, Writer::add_station, Writer::vouch);
        let _ = Writer::revoke;
        let _ = (Exchange::say, Exchange::heads, Exchange::hear);
        let _ = (StationKey::generate, StationKey::public, StationKey::sign);
        let _ = Error::unfit;
        let _ = (Attachments::holds, Attachments::keep, Attachments::read);
        let _ = Attachment::of;
        let _ = (Bundle::open, Bundle::manifest);
        let _ = Credentials::station;
        let _ = (Trust::of_stranger, Trust::standings, Trust::standing_of);
        let _ = Trust::is_revoked;
    }

    fn types() {
        let _ = |Indexer { version, index, common_tags }| ();
        let _ = |Index { shelf, scope, at, tags, text, serial }| ();
        let _ = |Query { shelf, scope, tags, text, from, until, before, newest_first, limit }| ();
        let _ = |Found { place, record }| ();
        let _ = |Verification { records, revisions, attachments, awaited, needs_rebuild, problems }| ();
        let _ = |Record { id, kind, fields, created, revisions, conflicts }| ();
        let _ = |Rival { value, stamp }| ();
        let _ = |Stamp { by, station, at, reason }| ();
        let _ = |Revision { stamp, changes }| ();
        let _ = |Change { was, now }| ();
        let _ = |value| match value {
            Home::Shared | Home::Own => (),
        };
        let _ = |Merged { added, updated }| ();
        let _ = |value| match value {
            Error::Absent(..)
            | Error::Newer { .. }
            | Error::Foreign(..)
            | Error::DiskFull
            | Error::ReadOnly
            | Error::Busy
            | Error::Damaged(..)
            | Error::Unfit { .. }
            | Error::NeedsPassphrase
            | Error::WrongPassphrase
            | Error::Unmergeable(..)
            | Error::NoFile(..)
            | Error::Cancelled
            | Error::NoRecord(..)
            | Error::Unwritten(..)
            | Error::Disk(..) => (),
        };
        let _ = |Manifest { about, made_by, records, attachments, lost, left_out, .. }| ();
        let _ = |value| match value {
            Purpose::Backup | Purpose::Bundle => (),
        };
        let _ = |Attachment { sha256, size }| ();
        let _ = |Voucher { key, by, .. }| ();
        let _ = |Credentials { office, key, stations, vouchers }| ();
        let _ = |Trust { own, .. }| ();
        let _ = |value| match value {
            Standing::Vouched | Standing::Unknown | Standing::Revoked | Standing::Disowned => (),
        };
        let _ = |Station { key, prefix, name, joined_from, parted_from, retired }| ();
    }

    fn generic(store: &mut Store, stamp: Stamp) -> Result<u8> {
        let _: u8 = store.read().kept("key")?;
        store.change_kept("key", |value: &mut u8| *value)?;
        store.at_one_moment(|records| records.count(&Query::shelf("kind").tagged("tag")))?;
        store.write(stamp, |_| Ok(0))
    }
}

mod paper {
    use watchdesk_paper::sheet::{
        Layout, Refusal, RowKind, Sheet, Table, TableRow, Taught, UNCALCULATED, Value, decode, find_table, find_tables,
        from_bytes, heading_key, likely_headings, read,
    };
    use watchdesk_paper::{
        Block, Column, Error, Form, FormData, FormError, Job, Map, Name, Number, Paper, Pdf, Picture, Position, Rank,
        Row, SHEET, Signature, Site, Span, Stationery, Style, Symbol, Text, Watch, excel, pdf, text, text_of_pdf,
    };

    fn methods() {
        let _ = FormData::text;
        let _ = Row::section;
        let _ = (Text::number, Text::in_style, Text::is_empty);
        let _ = Text::standing;
        let _ = FormError::in_toml;
        let _ = (Form::parse, Form::in_runs, Form::short_title);
        let _ = (Form::columns, Form::later_columns, Form::signatures);
        let _ = Form::fields;
        let _ = Layout::of;
    }

    fn types() {
        let _ = |Job { form, stationery, copies }| ();
        let _ = |Stationery { paper, letterhead, logo, marks }| ();
        let _ = |Picture { jpeg, width, height }| ();
        let _ = |FormData { values, tables, maps }| ();
        let _ = |Row { cells, rank, marked, pictures }| ();
        let _ = |Span { text, style, number }| ();
        let _ = |Number { value, is_money, name, formula }| ();
        let _ = |value| match value {
            Paper::A4 | Paper::Letter | Paper::Folio => (),
        };
        let _ = |value| match value {
            Rank::Alone | Rank::Heading | Rank::Member | Rank::Continuation | Rank::Section => (),
        };
        let _ = |value| match value {
            Style::Plain | Style::Bold | Style::Italic | Style::Struck => (),
        };
        let _ = |value| match value {
            Error::Cancelled | Error::Pdf(..) | Error::Excel(..) => (),
        };
        let _ = |Form {
                     format,
                     title,
                     short_title,
                     data,
                     subject,
                     gathered_in,
                     encloses,
                     group,
                     code,
                     landscape,
                     text_size,
                     running,
                     blocks,
                 }| ();
        let _ = |Column {
                     heading,
                     short,
                     number,
                     note,
                     group,
                     value,
                     width,
                     align,
                     also,
                     import_only,
                     blank,
                     tick,
                     summed,
                     picture,
                     spans,
                     each,
                 }| ();
        let _ = |Signature { label, value, role, role_when }| ();
        let _ = |FormError { line, reason }| ();
        let _ = |value| match value {
            Block::Letterhead { .. }
            | Block::Title { .. }
            | Block::Heading { .. }
            | Block::Map { .. }
            | Block::Fields { .. }
            | Block::Ticks { .. }
            | Block::Checklist { .. }
            | Block::Text { .. }
            | Block::Prose { .. }
            | Block::Table { .. }
            | Block::Signatures { .. } => (),
        };
        let _ = |Layout { columns, form, taught, fewest_columns }| ();
        let _ = |Sheet { name, rows, merges }| ();
        let _ = |value| match value {
            Value::Text(..) | Value::Number(..) | Value::Date(..) | Value::Error(..) => (),
        };
        let _ = |value| match value {
            Refusal::Unreadable(..)
            | Refusal::Empty
            | Refusal::Password
            | Refusal::Damaged(..)
            | Refusal::Markup
            | Refusal::CodePage
            | Refusal::TooLarge(..) => (),
        };
        let _ = |Table { sheet, headings, columns, unknown_headings, other_sheets, fields, rows }| ();
        let _ = |TableRow { number, kind, cells, gist, words }| ();
        let _ = |value| match value {
            RowKind::Title
            | RowKind::Header
            | RowKind::Data
            | RowKind::Empty
            | RowKind::Totals
            | RowKind::Signatures => (),
        };
        let _ = |Map { land, lines, names, sites, home, credit }| ();
        let _ = |Name { text, at, is_area, within_km }| ();
        let _ = |Site { at, is_approximate, symbol, kind, text }| ();
        let _ = |value| match value {
            Symbol::RedCircle
            | Symbol::AmberTriangle
            | Symbol::GreenCircle
            | Symbol::BlueSquare
            | Symbol::DarkDiamond => (),
        };
        let _ = |Pdf { bytes, pages, missing }| ();
    }

    fn generic(form: Form, data: &mut FormData) -> Row {
        let _ = Form::parse_with::<()>("").map_err(|_| FormError::near("", "", ""));
        form.with_listed(|_, column| vec![column.clone()]);
        data.set("name", Text::styled(Style::Bold, "").then(Style::Bold, "").join("", "").line(""));
        Row::default().with("column", "")
    }
}

mod link {
    use watchdesk_link::{
        Error, Invitation, Joining, Link, Note, Now, PORT, Paired, Peer, Refusal, Request, Result, Settings, Status,
        pair,
    };

    fn methods() {
        let _ = (Link::start, Link::is_running);
        let _ = Settings::listening_at;
        let _ = (Invitation::new, Invitation::expires);
        let _ = Invitation::is_current;
    }

    fn types() {
        let _ = |value| match value {
            Error::Store(..)
            | Error::Network(..)
            | Error::NoAnswer
            | Error::OtherVersion
            | Error::Lost
            | Error::Garbled
            | Error::Refusing(..)
            | Error::Refused(..)
            | Error::NobodyFound
            | Error::Cancelled => (),
        };
        let _ = |value| match value {
            Refusal::OtherOffice
            | Refusal::Unpaired
            | Refusal::Revoked
            | Refusal::NoInvitation
            | Refusal::WrongCode
            | Refusal::Declined
            | Refusal::CannotSave => (),
        };
        let _ = |Settings { on, listen, addresses }| ();
        let _ = |Status { addresses, trouble, peers, failures }| ();
        let _ = |Peer { linked, in_step, last_in_step, minutes_ahead, addresses }| ();
        let _ = |Invitation { code, tries_left, request, accepted, .. }| ();
        let _ = |Request { key, name, prefix, office, address }| ();
        let _ = |Joining { code, address, from, key, request, watch }| ();
        let _ = |Paired { office, key, address }| ();
    }
}

mod core {
    use watchdesk_core::api::{CALLS, Nothing, ProfileOffer, TypeScript, dispatch, profiles, serde_json, typescript};
    use watchdesk_core::backups::{ENDING, Restore, RestoreOffer, Restored, offers, restore};
    use watchdesk_core::folder::{Claim, claim, drill_of, share, usual};
    use watchdesk_core::stations::{JoinFromBundle, Joined, join, link};
    use watchdesk_core::{
        AskPin, CalendarRequest, Clock, Code, Desk, Error, Format, KeptFile, Link, Reminder, Reminders, Rendered,
        ReportRequest, Result, Who, assess, calls, text_in,
    };

    fn methods() {
        let _ = Reminder::unlinked;
        let _ = Reminders::holds;
        let _ = (Desk::reminders, Desk::open, Desk::create, Desk::folder);
        let _ = (Desk::is_makeshift, Desk::quick_check, Desk::checking);
        let _ = (Desk::saves, Desk::back_up_if_due, Desk::send_outbox);
        let _ = (Desk::attached, Desk::call, Desk::link_news);
        let _ = (Desk::duty_calendar, Desk::take_desk, Desk::last_at_desk);
        let _ = Desk::render;
        let _ = TypeScript::finish;
        let _ = Who::named;
        let _ = (Clock::system, Clock::now);
        let _ = (Format::ending, Format::of);
        let _ = Rendered::save;
    }

    fn types() {
        let _ = |value| match value {
            Claim::Held(..) | Claim::Taken => (),
        };
        let _ = |Reminder { key, title, detail, urgent, .. }| ();
        let _ = |Reminders { new, alert, .. }| ();
        let _ = |Error { code, message, field }| ();
        let _ = |value| match value {
            Code::Refused
            | Code::NotFound
            | Code::NotSetUp
            | Code::Cancelled
            | Code::NeedsPin
            | Code::NotAllowed
            | Code::Damaged
            | Code::Fault => (),
        };
        let _ = |Desk { who, watch, .. }| ();
        let _ = |Restore { file, replace }| ();
        let _ = |KeptFile { name, .. }| ();
        let _ = |JoinFromBundle { file, passphrase, station, name }| ();
        let _ = |Who { officer, ask_pin, .. }| ();
        let _ = |ReportRequest { issued, .. }| ();
        let _ = |Rendered { bytes, name, pages, gaps, .. }| ();
        let _ = |value| match value {
            Format::Pdf | Format::Xlsx | Format::Txt | Format::Packet | Format::Eml => (),
        };
    }

    fn generic(script: &mut TypeScript) -> [Error; 4] {
        Clock::from_fn(chrono::Utc::now);
        script.declare("name", count);
        [Error::new(Code::Refused, ""), Error::refused(""), Error::fault(""), Error::in_field("", "")]
    }

    const NAMES: &[&str] = CALLS;

    fn count(_: &mut (), _: Nothing) -> Result<u8> {
        Ok(0)
    }

    mod own_calls {
        watchdesk_core::calls! { (): count => super::count, }
    }
}
