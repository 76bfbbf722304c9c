use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

use crate::{Form, Map};

pub(crate) const SECTION: &str = "section";
/// A copy with this value has a sheet of its own in a workbook, under that name.
pub const SHEET: &str = "sheet";

/// One form of a file, and what fills it.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub form: &'a Form,
    pub stationery: &'a PageSetup,
    /// The form is filled once for each, starting on a new page. With none, it prints blank.
    pub copies: &'a [FormData],
}

#[derive(Debug, Clone, Default)]
pub struct PageSetup {
    pub paper: Paper,
    /// The last line is set in bold.
    pub letterhead: Vec<String>,
    pub logo: Option<Picture>,
    /// Warnings stamped on every page, such as that it is a draft.
    pub marks: Vec<String>,
}

/// An RGB JPEG and its size in pixels.
#[derive(Debug, Clone)]
pub struct Picture {
    pub jpeg: Vec<u8>,
    pub width: u16,
    pub height: u16,
}

impl Picture {
    /// Gives the largest width and height of its shape that fit these.
    pub(crate) fn size_within(&self, width: f32, height: f32) -> (f32, f32) {
        let scale = (width / f32::from(self.width)).min(height / f32::from(self.height));
        (f32::from(self.width) * scale, f32::from(self.height) * scale)
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Paper {
    #[default]
    A4,
    Letter,
    /// 8.5 × 13 in.
    Folio,
}

impl Paper {
    /// Gives the width and height in points.
    pub(crate) fn size(self, landscape: bool) -> (f32, f32) {
        let (short, long) = match self {
            Self::A4 => (595.28, 841.89),
            Self::Letter => (612.0, 792.0),
            Self::Folio => (612.0, 936.0),
        };
        if landscape { (long, short) } else { (short, long) }
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct FormData {
    pub values: BTreeMap<String, Text>,
    pub tables: BTreeMap<String, Vec<Row>>,
    #[serde(skip)]
    pub maps: BTreeMap<String, Map>,
}

impl FormData {
    pub fn set(&mut self, name: &str, value: impl Into<Text>) -> &mut Self {
        self.values.insert(name.to_owned(), value.into());
        self
    }

    pub fn text(&self, name: &str) -> Text {
        self.values.get(name).cloned().unwrap_or_default()
    }

    /// Gives the text with each `{name}` replaced by its value, or else by `lacking`.
    pub(crate) fn filled_in(&self, text: &str, lacking: &str) -> String {
        let mut parts = text.split('{');
        let start = parts.next().unwrap_or_default().to_owned();
        parts.fold(start, |done, part| match part.split_once('}') {
            Some((name, rest)) => done + &self.values.get(name).map_or(lacking.to_owned(), Text::without_struck) + rest,
            None => done + "{" + part,
        })
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.values.get(name).is_some_and(|text| !text.is_empty())
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Row {
    pub cells: BTreeMap<String, Text>,
    pub rank: Rank,
    /// The columns whose cells are shaded.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub marked: Vec<String>,
    /// By column. Each stands above its cell's text.
    #[serde(skip)]
    pub pictures: BTreeMap<String, Picture>,
}

impl Row {
    /// Makes a row of one cell across the whole table.
    pub fn section(text: Text) -> Self {
        Self { rank: Rank::Section, ..Self::default() }.with(SECTION, text)
    }

    pub(crate) fn text(&self, column: &str) -> Text {
        self.cells.get(column).cloned().unwrap_or_default()
    }

    pub fn with(mut self, column: &str, text: impl Into<Text>) -> Self {
        self.cells.insert(column.to_owned(), text.into());
        self
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Rank {
    #[default]
    Alone,
    /// Stays with its first member, and is repeated where its members run on to a new page.
    Heading,
    Member,
    /// Stays with the row above, and shares its cell in each column that `spans`.
    Continuation,
    /// Heads all rows down to the next, and is repeated on each page that they reach.
    Section,
}

/// Most have one span, which then needs no allocation.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Text(pub SmallVec<[Span; 1]>);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub text: String,
    pub style: Style,
    /// What a workbook holds in its place, if it is alone in its cell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub number: Option<Box<Number>>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Number {
    pub value: f64,
    /// It is shown with two decimals.
    pub is_money: bool,
    /// What formulas call its cell.
    #[serde(skip)]
    pub name: String,
    /// `{name}` stands for a cell. If the workbook lacks one, the value stands alone. A formula never
    /// travels, so none can come from outside.
    #[serde(skip)]
    pub formula: String,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Style {
    #[default]
    Plain,
    Bold,
    Italic,
    Struck,
}

impl Text {
    pub fn styled(style: Style, text: impl Into<String>) -> Self {
        Self::default().then(style, text)
    }

    /// Makes a text that is a number in a workbook. `shown` is for paper, and may be empty.
    pub fn number(shown: String, number: Number) -> Self {
        Self(smallvec![Span { text: shown, style: Style::Plain, number: Some(Box::new(number)) }])
    }

    /// Adds text on the same line.
    pub fn then(mut self, style: Style, text: impl Into<String>) -> Self {
        let text = text.into();
        if !text.is_empty() {
            self.0.push(Span { text, style, number: None });
        }
        self
    }

    /// Adds text after a separator, which is left out if either side is empty.
    pub fn join(mut self, separator: &str, more: impl Into<Text>) -> Self {
        let more = more.into();
        if !self.is_empty() && !more.is_empty() {
            self = self.then(Style::Plain, separator);
        }
        self.0.extend(more.0);
        self
    }

    /// Adds text on a new line.
    pub fn line(self, more: impl Into<Text>) -> Self {
        self.join("\n", more)
    }

    /// Gives a style to the parts that have none.
    pub fn in_style(mut self, style: Style) -> Self {
        self.0.iter_mut().filter(|span| span.style == Style::Plain).for_each(|span| span.style = style);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|span| span.text.is_empty())
    }

    /// Gives what it says, leaving out what is struck.
    pub fn without_struck(&self) -> String {
        self.0.iter().filter(|span| span.style != Style::Struck).map(|span| span.text.as_str()).collect()
    }
}

impl<S: Into<String>> From<S> for Text {
    fn from(text: S) -> Self {
        Self::styled(Style::Plain, text)
    }
}
