//! The names that this feature's data gives to a form.

use crate::common::report_data::names::FormNames;

pub(super) const REQUESTS: FormNames = FormNames {
    values: "absent",
    tables: "rows",
    columns: "amount extent infrastructure justification name number project scope urgency",
};

pub(super) const RANKING: FormNames = FormNames {
    values: "",
    tables: "rows",
    columns: "amount cost_points extent fund infrastructure justification name number office priority project \
              remarks running scope score structure_points urgency urgency_points work_points",
};

pub(super) const CERTIFICATION: FormNames = FormNames {
    values: "covers_nothing damaged_on fund requested_on total",
    tables: "rows",
    columns: "amount extent infrastructure justification name number project scope urgency",
};

pub(super) const REQUEST: FormNames = FormNames {
    values: "amount due fund had_works has:accomplishment has:assessed has:attendance has:certification \
             has:damage_report has:depletion has:diagram has:directive has:endorsement has:fuel_invoice \
             has:information has:lease has:leased_equipment has:logbook has:other has:own_equipment has:pcda \
             has:pdna has:pictures has:plans has:pow has:quantities has:receipt has:request has:rrp has:site_map \
             has:unavailability implementing_office lacks:accomplishment lacks:assessed lacks:attendance \
             lacks:certification lacks:damage_report lacks:depletion lacks:diagram lacks:directive \
             lacks:endorsement lacks:fuel_invoice lacks:information lacks:lease lacks:leased_equipment \
             lacks:logbook lacks:other lacks:own_equipment lacks:pcda lacks:pdna lacks:pictures lacks:plans \
             lacks:pow lacks:quantities lacks:receipt lacks:request lacks:rrp lacks:site_map lacks:unavailability \
             is_eligible location nature no_leased_equipment not_depleted not_done project recommendation structure transaction_code urgency verdict",
    tables: "costs documents works",
    columns: "amount completed contractor cost document evaluated_amount fund has name number office remarks \
              started work",
};

pub(super) const SITE_MAP: FormNames =
    FormNames { values: "amount fund implementing_office location map project", tables: "", columns: "" };

pub(super) const RELEASE: FormNames =
    FormNames { values: "covers_nothing total", tables: "rows", columns: "amount name office" };

pub(super) const DECISIONS: FormNames =
    FormNames { values: "addressees", tables: "rows", columns: "amount asked name outcome remarks" };
