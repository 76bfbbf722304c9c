//! The three lists of the inventory, as their files gave them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use watchdesk_paper::Position;

use crate::base::choices::choices;
use crate::base::words::join;

choices!(RoadList {
    Roads = "roads" "Roads",
    Posts = "posts" "Kilometre posts",
    Bridges = "bridges" "Bridges",
});

choices!(RoadColumn {
    Road = "road" "Road name",
    SectionId = "section" "Section ID",
    Class = "class" "Class",
    Length = "length" "Section length (m)",
    District = "district" "District office",
    Province = "province" "Province",
    Post = "post" "Kilometre post",
    Location = "location" "Metres into the section",
    Station = "station" "Station",
    BridgeId = "bridge_id" "Bridge ID",
    Bridge = "bridge" "Bridge name",
    LoadLimit = "load_limit" "Load limit (t)",
    Barangay = "barangay" "Barangay",
    Town = "town" "City or municipality",
    X = "x" "Longitude or easting",
    Y = "y" "Latitude or northing",
});

/// A road section, a post or a bridge.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Entry {
    /// By the stored names of the columns, so that one of a later release is passed over. None is empty.
    pub values: BTreeMap<String, String>,
    /// In WGS 84. A point is a line of one position.
    pub lines: Vec<Vec<Position>>,
    /// The names that earlier files gave a road or a bridge, by which it is still found.
    #[serde(skip)]
    pub earlier_names: Vec<String>,
    /// The file that last listed it.
    #[serde(skip)]
    pub file: String,
}

impl Entry {
    pub fn text(&self, column: RoadColumn) -> &str {
        self.values.get(column.value()).map_or("", String::as_str)
    }

    pub fn number(&self, column: RoadColumn) -> Option<f64> {
        self.text(column).parse().ok()
    }

    pub fn point(&self) -> Option<Position> {
        self.lines.first()?.first().copied()
    }

    pub fn called(&self, list: RoadList) -> String {
        use RoadColumn::{Bridge, BridgeId, Post, Road, SectionId};
        let post = format!("K{:0>4}", self.text(Post));
        match list {
            RoadList::Roads if self.text(Road).is_empty() => join(", ", ["A road with no name", self.text(SectionId)]),
            RoadList::Roads => join(", ", [Road, SectionId].map(|column| self.text(column))),
            RoadList::Posts => join(", ", [&post, self.text(Road), self.text(SectionId)]),
            RoadList::Bridges => join(", ", [Bridge, BridgeId, Road].map(|column| self.text(column))),
        }
    }

    /// Takes what a newer row states. An empty cell erases nothing.
    fn update(&mut self, list: RoadList, newer: Self) {
        let named_by = if list == RoadList::Roads { RoadColumn::Road } else { RoadColumn::Bridge };
        let name = self.text(named_by).to_owned();
        self.values.extend(newer.values);
        if !name.is_empty() && name != self.text(named_by) {
            self.earlier_names.push(name);
        }
        if !newer.lines.is_empty() {
            self.lines = newer.lines;
        }
    }
}

/// What one import holds. This is the stored file, so a field may be added but never removed.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ListFile {
    pub list: RoadList,
    pub name: String,
    /// Each with its key.
    pub entries: Vec<(String, Entry)>,
    pub removed: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Lists([BTreeMap<String, Entry>; 3]);

impl Lists {
    pub fn of(&self, list: RoadList) -> &BTreeMap<String, Entry> {
        &self.0[list as usize]
    }

    pub fn apply(&mut self, file: ListFile) {
        let known = &mut self.0[file.list as usize];
        for key in &file.removed {
            known.remove(key);
        }
        for (key, newer) in file.entries {
            let entry = known.entry(key).or_default();
            entry.update(file.list, newer);
            entry.file.clone_from(&file.name);
        }
    }
}
