//! The names that this feature's data gives to a form.

use crate::common::report_data::names::FormNames;

pub(super) const PROGRAM_OF_WORKS: FormNames = FormNames {
    values: "appropriation duration fund limits location net_length project project_id target_start \
             unworkable_days",
    tables: "expenditure rows",
    columns: "amount description direct evaluated_amount evaluated_direct evaluated_quantity evaluated_share item \
              name percent quantity share unit",
};

pub(super) const BREAKDOWN: FormNames = FormNames {
    values: "location project",
    tables: "mark_ups rows",
    columns: "amount cost description direct equipment item labor mark_up mark_up_percent materials name \
              ocm_percent profit_percent quantity side unit unit_cost vat vat_percent",
};

pub(super) const MINIMUM_EQUIPMENT: FormNames =
    FormNames { values: "location project", tables: "rows", columns: "count evaluated_count items name number" };

pub(super) const UNIT_PRICES: FormNames = FormNames {
    values: "description item location project unit",
    tables: "equipment labor materials",
    columns: "amount count evaluated_amount evaluated_count evaluated_hours evaluated_quantity evaluated_rate \
              evaluated_unit evaluated_unit_cost hours letter name quantity rate unit unit_cost",
};

pub(super) const QUANTITIES: FormNames = FormNames {
    values: "limits location project",
    tables: "rows summary",
    columns: "basis count description height item length part quantity result stations unit width",
};

pub(super) const DIAGRAM: FormNames = FormNames {
    values: "diagram limits location project",
    tables: "diagram",
    columns: "chart_amber chart_from chart_green chart_label chart_note chart_red chart_to",
};
