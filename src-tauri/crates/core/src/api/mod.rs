//! The one API. The window and the command line both come through [`Desk::call`], and the
//! window's TypeScript types are generated from the table below.

mod table;

use serde::Deserialize;
use serde_json::Value;
pub use table::{TypeScript, serde_json};
use ts_rs::TS;

pub use crate::office::setup::{ProfileOffer, profiles};
use crate::{
    Desk, Result, access, archive, assets, attendance, backups, bulletins, chain, checking, checklists, closures,
    damage, deadlines, drill, estimates, funding, handover, imports, incidents, log, look_back, maps, merging, needs,
    notes, office, photos, places, profile, projects, records, registers, reports, roster, sending, stations, time,
    updates, warnings,
};

crate::calls! { Desk:
    set_up => office::setup::set_up,
    start_drill => drill::start,
    overview => office::overview::overview,
    change_office => office::settings::change,
    set_logo => office::logo::set,
    understand_time => office::overview::understand_time,
    remember => notes::remember,
    recall => notes::recall,
    verify => checking::verify,
    rebuild => checking::rebuild,
    own_forms => profile::sharing::list,
    share_forms => profile::sharing::share,
    back_up => backups::back_up,
    backup_status => backups::status,
    set_second_place => backups::set_second_place,
    archive => archive::export,
    find_incident => incidents::find_incident,
    closing_conditions => incidents::closing::conditions,
    close_incident => incidents::closing::close,
    reopen_incident => incidents::closing::reopen,
    accept_clock => time::mark::accept_clock,

    stations => stations::list,
    rename_station => stations::rename,
    revoke_station => stations::revoke,
    take_new_letter => stations::prefixes::take_new_letter,
    change_link => stations::linking::change,
    invite => stations::pairing::invite,
    withdraw_invitation => stations::pairing::withdraw,
    admit => stations::pairing::admit,
    join_by_code => stations::pairing::join,
    export_bundle => stations::bundles::export,
    import_bundle => stations::bundles::import,
    conflicts => merging::list,
    choose => merging::answer,

    turn_pins_on => access::administering::turn_on,
    turn_pins_off => access::administering::turn_off,
    set_pin => access::administering::set_pin,
    set_role => access::administering::set_role,
    new_recovery_code => access::administering::new_recovery_code,
    recover => access::administering::recover,

    add => records::saving::add,
    edit => records::saving::edit,
    rehearse => records::saving::rehearse,
    add_update => updates::saving::add_update,
    updates => updates::view::list,
    list => records::lists::list,
    suggest => records::lists::suggest,
    names => records::lists::names,
    editing => records::plain::editing,
    keep_file => records::files::keep_file,
    import => imports::import,
    import_columns => imports::columns::list,
    pasted_cells => imports::pasted::cells,
    undo_import => imports::undoing::undo,

    needs_you => needs::list,
    log_page => log::pages::page,
    log_detail => log::pages::detail,
    move_items => incidents::moving::move_items,
    movable_items => incidents::moving::list,
    change_times => look_back::change_times,
    advance => log::steps::advance,
    take_back => log::steps::take_back,
    log_mail => log::mail::log_mail,
    register => registers::pages::page,
    feed_register => registers::feeding::feed,

    deadlines => deadlines::list,
    due => deadlines::due,
    settle => deadlines::settlements::settle,
    milestones => deadlines::milestones::list,
    checklists => checklists::list,
    tick => checklists::tick,

    roster => roster::view::month,
    assign_duty => roster::assign,
    fill_roster => roster::fill::fill,
    approve_roster => roster::revisions::approve,
    timesheet => attendance::timesheet,
    turnover => handover::turnover,
    hand_over => handover::hand_over,

    roads => closures::roads::roads,
    closure => closures::roads::closure,
    closure_site => closures::site::show,
    closure_choices => closures::site::choices,
    road_tally => closures::roads::tally,
    advise_closure => closures::advice::advise,
    glean_closure => closures::gleaning::glean,
    update_closure => closures::news::update,
    carry_over => closures::carrying::carry_over,

    issue => reports::issue,
    issued_reports => reports::issued_reports,
    find_issued => reports::find_issued,
    attach_scan => reports::attach_scan,
    remove_scan => reports::remove_scan,

    sending => sending::status,
    plain_text => sending::plain_text,
    text_parts => chain::parts::write,
    log_sending => sending::log_sending,
    mail_server => sending::server::show,
    set_mail_server => sending::server::set,
    outbox => sending::outbox::list,
    queue_mail => sending::outbox::queue,
    withdraw_mail => sending::outbox::withdraw,
    try_mail_again => sending::outbox::try_again,

    receive => chain::receiving::receive,
    board => chain::board::show,
    mark_unaffected => chain::excuses::mark_unaffected,
    hand_back => chain::stand_in::hand_back,

    assets => assets::items::register,
    asset_history => assets::items::history,
    later_movements => assets::movements::list_later,
    add_photos => photos::adding::add_all,
    photos => photos::list,
    photo_picture => photos::picture,

    complete_place => places::complete,
    basemap => places::outlines::basemap,
    map_names => places::outlines::names,
    pins => maps::pins::list,
    pins_of_open_incidents => maps::pins::of_open_incidents,
    layers => maps::layers::list,
    layer => maps::layers::drawn,
    tiles => maps::tiles::status,
    choose_tiles => maps::tiles::choose,
    tile => maps::tiles::tile,
    export_map => maps::export::save,

    damage => damage::lists::damage,
    damage_detail => damage::lists::detail,
    damage_words => damage::lists::words,
    losses => damage::lists::losses,
    take_up => chain::taking_up::take_up,
    estimates => estimates::view::list,
    estimate => estimates::view::show,
    try_pay_item => estimates::view::try_item,
    find_pay_items => estimates::reuse::find,
    rates => estimates::rates::list,
    use_todays_rates => estimates::reuse::use_todays_rates,
    copy_estimate => estimates::reuse::copy,
    requests => funding::dossier::list,
    request => funding::dossier::show,
    revise_request => funding::submissions::revise,
    confirm_evaluation => funding::submissions::confirm_evaluation,
    package => funding::package::write,
    projects => projects::view::list,
    project => projects::view::show,

    read_bulletin => bulletins::taking::read,
    advise_bulletin => bulletins::taking::advise,
    take_bulletin => bulletins::taking::take,
    bulletins => bulletins::taking::list,
    bulletin_source => bulletins::taking::source,
    warnings => warnings::view::list,
    warning => warnings::view::show,
    approve_warning => warnings::steps::approve,
    release_warning => warnings::steps::release,
    acknowledge_warning => warnings::steps::acknowledge,
    try_next_focal_person => warnings::steps::try_next,
    replace_warning => warnings::drafting::replace,
    export_cap => warnings::cap::save,
    focal_persons => warnings::focal::list,
}

impl Desk {
    pub fn call(&mut self, name: &str, arguments: Value) -> Result<Value> {
        self.with_pin_if_needed(|desk| dispatch(desk, name, arguments.clone()))
    }
}

/// The arguments of a call that takes none.
#[derive(Deserialize, TS)]
#[ts(type = "Record<string, never>")]
pub struct Nothing {}

#[derive(Deserialize, TS)]
pub(crate) struct WhichRecord {
    pub id: String,
}

#[derive(Deserialize, TS)]
pub(crate) struct OfIncident {
    pub incident: String,
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct RecordAt {
    pub id: String,
    /// The time to look back to. With none, now.
    pub at: Option<String>,
}

#[derive(Deserialize, TS)]
#[ts(optional_fields)]
pub(crate) struct IncidentAt {
    pub incident: String,
    /// The time to look back to. With none, now.
    pub at: Option<String>,
}
