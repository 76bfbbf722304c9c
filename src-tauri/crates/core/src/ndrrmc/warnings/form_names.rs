//! The names that this feature's data gives to a form.

use crate::common::report_data::names::FormNames;

pub(super) const WARNINGS: FormNames = FormNames {
    values: "month",
    tables: "rows",
    columns: "approval areas companies counter day event link message prepared_by regional_offices sent \
              social_posts source type received turnaround",
};
