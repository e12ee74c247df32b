//! Columns without a formula in their heading, whose meaning is what most of their cells are.

use super::Judge;
use super::finding::{Excuse, Finding};
use super::link::Pair;
use super::table::{Grid, datum};
use crate::check::read::{Side, Sign};
use crate::check::scope::{Binding, Key};
use crate::check::value::{Evaluation, Numerals, Reading, Value};
use crate::expr::{Expr, Name, Relation};

/// What a column may say about the element or power of x that its row is about.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Same,
    Reversed,
    IntegerForm,
    Logarithm,
    Order,
    Minimal,
    Inverse,
    Zech,
    Locator,
    Remainder,
}

impl Meaning {
    const ALL: [Meaning; 10] = {
        use Meaning::*;
        [Same, Reversed, IntegerForm, Logarithm, Order, Minimal, Inverse, Zech, Locator, Remainder]
    };

    fn words(self) -> &'static str {
        match self {
            Meaning::Same | Meaning::Reversed => "value",
            Meaning::IntegerForm => "integer form",
            Meaning::Logarithm => "logarithm",
            Meaning::Order => "order",
            Meaning::Minimal => "minimal polynomial",
            Meaning::Inverse => "inverse",
            Meaning::Zech => "Zech logarithm",
            Meaning::Locator => "locator's value",
            Meaning::Remainder => "remainder",
        }
    }
}

impl Judge<'_> {
    /// What each row is about, if this column tells: powers of a letter, or exponents in order.
    fn subjects(&self, grid: &Grid, j: usize) -> Option<Vec<Option<(Expr, Value)>>> {
        let cells = || grid.iter().map(|row| datum(row[j]).map(|(_, expr)| expr));
        let exponent = |expr: &Expr| match expr {
            Expr::Power(base, exponent) if matches!(**base, Expr::Name(_)) => {
                exponent.integer_value().ok()
            }
            _ => None,
        };
        let valued = |expr: Expr| {
            self.value(&expr, self.reading())
                .filter(|value| matches!(value, Value::Term(..)))
                .map(|value| (expr, value))
        };
        let count = cells().flatten().count();
        let is_plain = |expr: &&Expr| {
            exponent(expr).is_some() || matches!(expr, Expr::Name(_) | Expr::Number(0 | 1))
        };
        if cells().flatten().filter_map(exponent).count() >= 2
            && cells().flatten().filter(is_plain).count() + 1 >= count
        {
            return Some(cells().map(|cell| valued(cell.filter(is_plain)?.clone())).collect());
        }
        let numbers: Vec<_> =
            cells().flatten().filter_map(|expr| expr.integer_value().ok()).collect();
        let in_order = j == 0
            && self.scope.context.setting.field.degree() > 1
            && numbers.len() > 3
            && numbers.windows(2).all(|pair| pair[0] < pair[1]);
        let power = |cell: Option<&Expr>| {
            valued(
                Expr::from(self.scope.root_letter())
                    .raised(Expr::integer(cell?.integer_value().ok()?)),
            )
        };
        in_order.then(|| cells().map(power).collect())
    }

    /// What a cell with this meaning should hold, and how it is read.
    fn meant(&self, meaning: Meaning, subject: &Value) -> Option<(Value, Reading)> {
        let (context, usual) = (&self.scope.context, Reading::usual(&self.scope));
        let (field, whole) = (&context.setting.field, usual.with(Numerals::Integers));
        let arithmetic = Evaluation::new(&self.scope, usual).arithmetic();
        let element = subject.as_element();
        let root_log = |element| field.log(element).map(|log| (Value::count(log as usize), whole));
        let function = |letters: [&str; 2]| {
            letters
                .iter()
                .find_map(|letter| self.scope.find(&Key::Function(Name::new(*letter)), true))
        };
        match meaning {
            Meaning::Same => Some((subject.clone(), usual)),
            Meaning::Reversed => {
                Some((subject.clone(), usual.reversed())).filter(|_| !context.is_exact)
            }
            Meaning::IntegerForm => Some((Value::count(element? as usize), whole)),
            Meaning::Logarithm => root_log(element?),
            Meaning::Order => Some((Value::count(field.order(element?)? as usize), whole)),
            Meaning::Minimal => {
                self.scope.afford(500)?;
                Some((
                    field.minimal_polynomial(element?, context.setting.alphabet.size()).into(),
                    usual,
                ))
            }
            Meaning::Inverse => Some((Value::element(field.checked_div(1, element?)?), usual)),
            Meaning::Zech => root_log(field.add(1, element?)),
            Meaning::Locator => Some((
                arithmetic.apply(&function(["σ", "Λ"])?.value, &Value::element(element?)).ok()?,
                usual,
            ))
            .filter(|_| element != Some(0)),
            Meaning::Remainder => Some((
                arithmetic.rem(subject, &function(["g", "G"])?.value).ok()?,
                Reading { words_only: true, ..self.reading() },
            ))
            .filter(|_| subject.varies() || element == Some(1)),
        }
    }

    /// Judges each column that has one meaning in most of its rows.
    pub(super) fn plain_columns(&mut self, grid: &Grid, headed: &[bool]) {
        let width = grid[0].len();
        let subjects: Vec<_> = (0..width).map(|j| self.subjects(grid, j)).collect();
        for j in (0..width).filter(|&j| !headed[j]) {
            self.refuel();
            let keys = (0..j)
                .rev()
                .chain((j + 1..width).filter(|_| subjects[j].is_none()))
                .filter_map(|i| subjects[i].as_ref());
            let Some((subjects, meaning)) = keys
                .take(3)
                .find_map(|subjects| Some((subjects, self.meaning(grid, j, subjects)?)))
            else {
                continue;
            };
            for (row, subject) in grid.iter().zip(subjects) {
                let (Some((subject, value)), Some((side, cell))) = (subject, datum(row[j])) else {
                    continue;
                };
                let Some((right, reading)) = self.meant(meaning, value) else { continue };
                self.scope.here = side.span.clone();
                let mut finding = self.compare(
                    &right,
                    cell,
                    reading,
                    format!("it is not the {} of {subject}", meaning.words()),
                );
                let mut about = format!("{} of {subject}", meaning.words());
                if matches!(meaning, Meaning::Same | Meaning::Reversed) {
                    about = subject.to_string();
                    finding = self.table_row(finding, subject, (side, cell), reading);
                }
                if !matches!(finding, Finding::Unchecked(Excuse::Gap(_))) {
                    self.record_cell(finding, about, side);
                }
            }
        }
    }

    /// Explains a wrong row of a power table, and remembers it.
    fn table_row(
        &mut self,
        finding: Finding,
        power: &Expr,
        (side, cell): (&Side, &Expr),
        reading: Reading,
    ) -> Finding {
        let pair = Pair {
            sides: [side; 2],
            exprs: [power, cell],
            sign: Sign::Relation(Relation::Equal),
            doubt: None,
            modulus: None,
            is_working: true,
            is_in_field: true,
        };
        let Some(attempt) = matches!(finding, Finding::Wrong(_))
            .then(|| self.attempt(&pair, reading).ok())
            .flatten()
        else {
            return finding;
        };
        let finding = Some(self.falsehood(&pair, &attempt, reading))
            .filter(|own| !own.is_excused())
            .unwrap_or(finding);
        let line =
            if let Finding::Follows(line) = finding { line } else { self.line(side.span.start) };
        let arithmetic = Evaluation::new(&self.scope, reading).arithmetic();
        if let Ok(stated) = arithmetic.scalar(&attempt.values[1]) {
            let binding = Binding {
                truth: stated.clone(),
                stated,
                slip: Some(line),
                is_sure: true,
                at: side.span.start,
            };
            self.note_row(self.pure_power(power), Some(cell), &binding);
        }
        finding
    }

    fn meaning(
        &self,
        grid: &Grid,
        j: usize,
        subjects: &[Option<(Expr, Value)>],
    ) -> Option<Meaning> {
        let rows: Vec<_> = grid
            .iter()
            .zip(subjects)
            .filter_map(|(row, subject)| Some((subject.as_ref()?, datum(row[j])?.1)))
            .take(300)
            .collect();
        let fits = |meaning: Meaning| {
            let is_true = |((_, subject), cell): &&(&(Expr, Value), &Expr)| {
                let is_equation = subject.varies()
                    && meaning != Meaning::Remainder
                    && !matches!(cell, Expr::Digits { .. } | Expr::Number(10..));
                let telling =
                    self.meant(meaning, subject).filter(|_| !is_equation).filter(|(right, _)| {
                        *right != Value::element(0) || meaning == Meaning::Locator
                    });
                let Some((right, reading)) = telling else { return false };
                // A column of counts is no column of elements, whatever they come to modulo p.
                let p = self.scope.context.setting.field.characteristic();
                let is_count = |value: &Value| {
                    reading.numerals == Numerals::Multiples
                        && value.as_element().is_some()
                        && cell.integer_value().is_ok_and(|number| number >= p.into())
                        && !matches!(cell, Expr::Hex { .. })
                };
                self.value(cell, reading).filter(|value| !is_count(value)).is_some_and(|value| {
                    Evaluation::new(&self.scope, reading).arithmetic().same(&right, &value)
                        == Ok(true)
                })
            };
            rows.iter().filter(is_true).count()
        };
        let mut best = (0, Meaning::Same);
        // Where the notation is exact, a formula in the heading says all that its column means.
        let is_explained = self.scope.context.is_exact && datum(grid[0][j]).is_some();
        let is_open = |own: &Meaning| {
            !is_explained || matches!(own, Meaning::Same | Meaning::Locator | Meaning::Remainder)
        };
        for meaning in Meaning::ALL.into_iter().filter(is_open) {
            best = Some((fits(meaning), meaning)).filter(|own| own.0 > best.0).unwrap_or(best);
            if best.0 == rows.len() {
                break;
            }
        }
        // One wrong row can spoil all below it, but sums beside powers can only be their values.
        let sums = rows
            .iter()
            .filter(|(_, cell)| {
                matches!(cell, Expr::Sum(_))
                    && self
                        .value(cell, self.reading())
                        .is_some_and(|value| value.as_element().is_some())
            })
            .count();
        let is_word = grid[0][j].is_some_and(|head| head.words.contains("symbol"));
        let is_power_table = best.1 == Meaning::Same
            && !is_word
            && 2 * sums >= rows.len()
            && best.0 > usize::from(rows.len() > 2)
            && 4 * best.0 >= rows.len();
        let is_worked =
            rows.iter().all(|(_, cell)| matches!(cell, Expr::Dotted(_) | Expr::Product(_)));
        let is_own = self.scope.context.is_exact
            && is_worked
            && best.1 == Meaning::Same
            && best.0 >= 2
            && 2 * best.0 >= rows.len();
        (is_power_table || is_own || best.0 >= 3 && 3 * best.0 >= 2 * rows.len()).then_some(best.1)
    }
}
