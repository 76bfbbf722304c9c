//! The names that this feature's data gives to a form.

use crate::common::report_data::names::FormNames;

pub(super) const DAMAGE: FormNames = FormNames {
    values: "absent",
    tables: "rows",
    columns: "acquisition_cost category damage_cost depreciation_cost description infrastructure location name \
              needs quantity repair_cost replacement_cost unit_cost",
};

pub(super) const LOSSES: FormNames =
    FormNames { values: "absent", tables: "rows", columns: "amount expense location remarks" };

pub(super) const NO_DAMAGE: FormNames = FormNames { values: "absent", tables: "", columns: "" };

pub(super) const ACCOMPLISHMENT: FormNames =
    FormNames { values: "operator period", tables: "rows", columns: "date equipment hours number place trips volume" };

pub(super) const PICTURES: FormNames =
    FormNames { values: "location site", tables: "photographs", columns: "left right" };
