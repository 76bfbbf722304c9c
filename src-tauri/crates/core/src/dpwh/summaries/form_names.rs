//! The names that this feature's data gives to a form.

use crate::common::report_data::names::FormNames;

pub(super) const SUMMARY: FormNames = FormNames {
    values: "absent_in_brief assets_deployed group_kind limited_access_by_road longest_in_brief not_passable_by_road \
             reopened_by_road what_changed absent actions by_office changes damage has_map has_photographs limited_access \
             limited_access_in_brief longest_closed map map_frame map_rows not_passable not_passable_in_brief reopened reopened_in_brief \
             roads_over_time situation as_of_filipino limited_access_filipino not_passable_filipino reopened_filipino \
             situation_filipino",
    tables: "by_group longest_closed photographs roads_over_time",
    columns: "chart_amber chart_green chart_label chart_note chart_red damage equipment group left limited_access losses \
              middle needs not_passable people right",
};

pub(super) const AFTERMATH: FormNames = FormNames {
    values: "actions has_photographs preparations sections",
    tables: "augmented damage deployed losses needs photographs roads",
    columns: "amount bridge bridge_count building building_count cleared flood_control flood_control_count heavy \
              left light manpower middle office remaining remarks right road road_count total vehicle",
};
