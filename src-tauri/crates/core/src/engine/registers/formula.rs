//! The formulas of a form file, which are Jinja expressions. One that touches an unknown value has none itself.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use minijinja::value::ValueKind;
use minijinja::{Environment, Expression, UndefinedBehavior, Value};
use rust_decimal::Decimal;
use serde::Deserialize;

use crate::base::error::Result;
use crate::base::money::Amount;
use crate::base::words::{join, pattern};

/// No formula can hold the desk up for long.
const MOST_STEPS: u64 = 100_000;

static LANGUAGE: LazyLock<Environment<'static>> = LazyLock::new(|| {
    let mut language = Environment::new();
    language.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    language.set_fuel(Some(MOST_STEPS));
    language.add_filter("line", |lines: Vec<Value>, id: Value| {
        lines.into_iter().find(|line| part(line, "id") == id).unwrap_or_default()
    });
    language.add_filter("total", |lines: Vec<Value>, name: Option<&str>| {
        sum(&lines, name).0.map(number).unwrap_or_default()
    });
    language.add_filter("told", told);
    language.add_filter("said", said);
    language.add_filter("words", |text: &str| text.split_whitespace().count());
    language.add_filter("figure", |value: Value| text(&value));
    language
});

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Formula {
    expression: Expression<'static, 'static>,
    /// Of the values that it reads.
    pub names: Vec<String>,
    source: String,
}

impl Formula {
    /// Says whether it only gives this field of a register's lines, added up or as they say it.
    pub fn only_gives(&self, field: &str) -> bool {
        pattern!(ONE_FIELD = r"^\s*\w+\s*\|\s*(?:told|total|said)\('(\w+)'\)\s*$");
        ONE_FIELD.captures(&self.source).is_some_and(|found| &found[1] == field)
    }
}

impl TryFrom<String> for Formula {
    type Error = String;

    fn try_from(source: String) -> std::result::Result<Self, String> {
        let unread =
            |error: minijinja::Error| format!("the formula cannot be read: {}", error.detail().unwrap_or_default());
        pattern!(FILTER = r#"'[^']*'|"[^"]*"|\|\s*(\w+)"#);
        let is_unknown = |filter: &&str| {
            let tried =
                LANGUAGE.compile_expression_owned(format!("0|{filter}")).and_then(|expression| expression.eval(()));
            tried.is_err_and(|error| error.kind() == minijinja::ErrorKind::UnknownFilter)
        };
        let mut filters = FILTER.captures_iter(&source).filter_map(|found| Some(found.get(1)?.as_str()));
        if let Some(filter) = filters.find(is_unknown) {
            return Err(format!("no filter is called {filter}"));
        }
        // The library does not look for names inside what is sliced.
        pattern!(SLICE = r"\[[-\d\s]*:[-\d\s:]*\]");
        let names =
            LANGUAGE.compile_expression(&SLICE.replace_all(&source, "")).map_err(unread)?.undeclared_variables(false);
        Ok(Self {
            names: names.into_iter().collect(),
            expression: LANGUAGE.compile_expression_owned(source.clone()).map_err(unread)?,
            source,
        })
    }
}

impl Formula {
    /// Says whether the word stands in it between quotation marks, as the key of a row that it makes does.
    pub fn quotes(&self, word: &str) -> bool {
        self.source.split(['\'', '"']).any(|part| part == word)
    }

    pub fn value(&self, find: impl Fn(&str) -> Result<Value>) -> Result<Option<Value>> {
        let scope =
            self.names.iter().map(|name| Ok((name.clone(), find(name)?))).collect::<Result<BTreeMap<_, _>>>()?;
        let value =
            self.expression.eval(Value::from(scope)).ok().filter(|value| !value.is_undefined() && !value.is_none());
        // 2.8 - 0.8 must not come out above 2.
        Ok(value.and_then(|value| if value.is_number() { amount(&value).map(number) } else { Some(value) }))
    }
}

pub(super) fn part(line: &Value, name: &str) -> Value {
    line.get_attr(name).unwrap_or_default()
}

pub(super) fn number(amount: Amount) -> Value {
    let figure = amount.number(false).value;
    if figure.fract() == 0.0 && figure.abs() < 1e15 { Value::from(figure as i64) } else { Value::from(figure) }
}

pub(super) fn amount(value: &Value) -> Option<Amount> {
    let figure = f64::try_from(value.clone()).ok().filter(|_| value.is_number())?;
    Some(Decimal::try_from(figure).ok()?.round_dp(6).normalize().into())
}

/// Writes a value as an officer reads it.
pub(super) fn text(value: &Value) -> String {
    match value.kind() {
        ValueKind::Undefined | ValueKind::None => String::new(),
        ValueKind::Bool => if value.is_true() { "Yes" } else { "" }.to_owned(),
        _ => amount(value).map_or_else(|| value.to_string(), Amount::figure),
    }
}

/// Of the figures that are known, and whether they all are.
fn sum(lines: &[Value], name: Option<&str>) -> (Option<Amount>, bool) {
    let known: Vec<Amount> =
        lines.iter().filter_map(|line| amount(&name.map_or(line.clone(), |name| part(line, name)))).collect();
    (known.iter().copied().reduce(|a, b| a + b), known.len() == lines.len())
}

fn told(lines: Vec<Value>, name: Option<&str>) -> String {
    // A sum with a fraction is most often money.
    let written =
        |sum: Amount| if sum.figure().contains('.') && sum == sum.rounded() { sum.money() } else { sum.figure() };
    match sum(&lines, name) {
        (None, _) => "Not known".to_owned(),
        (Some(sum), true) => written(sum),
        (Some(sum), false) if sum == Amount::ZERO => "None known".to_owned(),
        (Some(sum), false) => format!("At least {}", written(sum)),
    }
}

/// A line for each. Among lower offices' words, each is led by its office.
fn said(lines: Vec<Value>, name: &str) -> String {
    let has_lower = lines.iter().any(|line| part(line, "is_reported").is_true());
    let each = lines.iter().map(|line| (text(&part(line, "office")), text(&part(&part(line, "shown"), name))));
    join(
        "\n",
        each.filter(|(_, words)| !words.is_empty())
            .map(|(office, words)| if has_lower { format!("{office}: {words}") } else { words }),
    )
}
