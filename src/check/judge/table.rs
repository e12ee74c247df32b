//! The claims that a table makes without any relation sign.

use super::Judge;
use super::finding::{Excuse, Finding, Mistake};
use crate::check::read::{Cell, Chain, Link, Side, Sign};
use crate::check::survey::bare;
use crate::check::value::{Evaluation, Numerals, Reading, Usage, Value};
use crate::check::{Unchecked, Verdict};
use crate::expr::token::Kind;
use crate::expr::{Expr, Name, Relation};

/// The most columns whose meaning is sought.
const MAX_COLUMNS: usize = 40;

pub(super) type Grid<'t, 'a> = Vec<Vec<Option<&'t Cell<'a>>>>;

/// The first side of a cell that holds one formula.
pub(super) fn entry<'t, 'a>(cell: Option<&'t Cell<'a>>) -> Option<(&'t Side<'a>, &'t Expr)> {
    let [chain] = &cell?.chains[..] else { return None };
    Some((&chain.sides[0], chain.sides[0].expr.as_ref()?))
}

/// The entry of a cell that has no words.
pub(super) fn datum<'t, 'a>(cell: Option<&'t Cell<'a>>) -> Option<(&'t Side<'a>, &'t Expr)> {
    entry(cell.filter(|cell| cell.words.is_empty()))
}

fn mentions(expr: &Expr, index: &Name) -> bool {
    let is_in = |label: &Option<String>| {
        label.as_ref().is_some_and(|label| label.contains(index.letter.as_str()))
    };
    expr.names().iter().any(|name| *name == index || is_in(&name.subscript) || is_in(&name.stage))
}

impl Judge<'_> {
    /// Judges a table and records its claims.
    pub fn table(&mut self, rows: &[Vec<Cell>]) {
        for (j, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            let is_system = rows[0].get(j).is_some_and(|head| head.words.contains("equation"));
            cell.chains.iter().for_each(|chain| self.cell(chain, is_system));
        }
        let width = rows.first().into_iter().chain(rows.last()).map(Vec::len).max().unwrap_or(0);
        let cells: usize = rows.iter().map(Vec::len).sum();
        if width * rows.len() > 4 * cells {
            return;
        }
        let upright: Grid =
            rows.iter().map(|row| (0..width).map(|j| row.get(j)).collect()).collect();
        let sideways: Grid =
            (0..width).map(|j| rows.iter().map(|row| row.get(j)).collect()).collect();
        let before = self.claims.len();
        self.refuel();
        self.operations(&upright);
        if self.division(&upright).is_some() {
            return;
        }
        for grid in
            [upright, sideways].iter().filter(|grid| grid.len() > 1 && grid[0].len() <= MAX_COLUMNS)
        {
            if self.claims.len() == before {
                self.named_values(grid);
                let headed = self.headed_columns(grid);
                self.plain_columns(grid, &headed);
            }
        }
    }

    /// Judges a cell's own chain. `0 = …` in a system of equations need have no solution.
    fn cell(&mut self, chain: &Chain, is_system: bool) {
        let (before, slip) = (self.claims.len(), self.scope.slip);
        self.chain(chain);
        if is_system && chain.sides[0].expr == Some(Expr::ZERO) {
            let wrong =
                self.claims[before..].iter_mut().filter(|own| own.verdict == Verdict::Wrong);
            wrong.for_each(|claim| claim.excuse(&Excuse::Equation));
            self.scope.slip = slip;
        }
    }

    /// Judges a heading and a cell as if `=` stood between them.
    fn equate(&mut self, head: &Side, cell: &Side) {
        let at = cell.span.start;
        let link = Link { sign: Sign::Relation(Relation::Equal), span: at..at, doubt: None };
        self.chain(&Chain { sides: vec![head.clone(), cell.clone()], links: vec![link] });
    }

    /// Names such as `S_1`, `S_2`, each with one value under it.
    fn named_values(&mut self, grid: &Grid) -> Option<()> {
        let [names, values] = &grid[..] else { return None };
        let is_indexed = |(_, expr): &(&Side, &Expr)| matches!(expr, Expr::Name(name) if crate::check::results::index(name).is_some());
        let pair = |(name, value): (&Option<_>, &Option<_>)| {
            Some((datum(*name).filter(is_indexed)?.0, datum(*value)?.0))
        };
        let pairs: Vec<_> = names.iter().zip(values).map(pair).collect::<Option<_>>()?;
        pairs.into_iter().for_each(|(name, value)| self.equate(name, value));
        Some(())
    }

    pub(super) fn record_cell(&mut self, finding: Finding, about: String, cell: &Side) {
        self.record(finding, [&(0..0), &(cell.span.start..cell.span.start), &cell.span]);
        if let Some(claim) = self.claims.last_mut() {
            claim.text = format!("{about} {}", claim.text);
        }
    }

    pub(super) fn value(&self, expr: &Expr, reading: Reading) -> Option<Value> {
        let mut evaluation = Evaluation::new(&self.scope, reading);
        evaluation.value(expr).ok().filter(|_| evaluation.usage.unsure.is_none())
    }

    /// An addition or multiplication table, which has its sign in the corner.
    fn operations(&mut self, grid: &Grid) -> Option<()> {
        let corner = &grid.first()?.first()?.as_ref()?.chains.first()?.sides[0].tokens;
        let join = match &corner[..] {
            [only] if only.kind == Kind::Plus => Expr::Sum,
            [only] if only.kind == Kind::Times => Expr::Dotted,
            _ => return None,
        };
        let places = || (1..grid.len()).flat_map(|i| (1..grid[0].len()).map(move |j| (i, j)));
        let claim = |(i, j): (usize, usize)| {
            Some((
                join(vec![
                    datum(grid[i][0])?.1.clone().grouped(),
                    datum(grid[0][j])?.1.clone().grouped(),
                ]),
                datum(grid[i][j])?,
            ))
        };
        let fits = |reading: &Reading| {
            let is_true = |(formula, (_, cell)): &(Expr, (&Side, &Expr))| {
                self.value(formula, *reading).zip(self.value(cell, *reading)).is_some_and(
                    |(a, b)| {
                        Evaluation::new(&self.scope, *reading).arithmetic().same(&a, &b) == Ok(true)
                    },
                )
            };
            4 * places().filter_map(claim).filter(is_true).count() >= 3 * places().count()
        };
        let usual = self.reading();
        let reading =
            [usual, usual.with(Numerals::Forms), usual.reversed()].into_iter().find(fits)?;
        for (formula, (side, cell)) in places().filter_map(claim) {
            let Some(right) = self.value(&formula, reading) else { continue };
            let finding = self.compare(
                &right,
                cell,
                reading,
                "the entry does not match its row and column".into(),
            );
            self.record_cell(finding, formula.to_string(), side);
        }
        Some(())
    }

    pub(super) fn compare(
        &self,
        right: &Value,
        cell: &Expr,
        reading: Reading,
        reason: String,
    ) -> Finding {
        let mut evaluation = Evaluation::new(&self.scope, reading);
        match evaluation.value(cell).and_then(|value| evaluation.arithmetic().same(right, &value)) {
            Ok(true) => Finding::Holds,
            Ok(false) => match self.excuse(None, &Usage::default()) {
                Some(excuse) => excuse.into(),
                None => {
                    Mistake { expected: Some(evaluation.show(right, cell)), reason, fault: None }
                        .into()
                }
            },
            Err(gap) => Excuse::Gap(gap).into(),
        }
    }

    /// Judges the columns headed by a formula in the letter that heads another, such as `α^i`
    /// beside `i`. Says which columns those were.
    fn headed_columns(&mut self, grid: &Grid) -> Vec<bool> {
        let heads: Vec<_> = grid[0].iter().map(|cell| entry(*cell)).collect();
        // An x that comes after its own powers is one more of them.
        let index = |j: usize| match heads[j]?.1 {
            Expr::Name(name)
                if bare(name).is_some()
                    && !(self.scope.is_variable(name)
                        && heads[..j].iter().flatten().any(|head| mentions(head.1, name)))
                    && self.scope.constant(name).is_none_or(|own| !own.is_sure) =>
            {
                Some((j, name))
            }
            _ => None,
        };
        let indices: Vec<(usize, &Name)> = (0..heads.len()).filter_map(index).collect();
        let is_formula = |j: usize| {
            // A sequence such as Z(i) is not a polynomial at a point.
            let is_sequence = |head: &Expr| matches!(head, Expr::Call(_, arguments) if matches!(&arguments[..], [Expr::Name(own)] if !self.scope.is_variable(own)));
            heads[j].filter(|(_, head)| !is_sequence(head)).is_some_and(|(_, head)| {
                indices.iter().all(|own| own.0 != j)
                    && indices.iter().any(|own| mentions(head, own.1))
            })
        };
        let mut headed: Vec<bool> = (0..heads.len()).map(is_formula).collect();
        let mut made: Vec<Vec<usize>> = vec![Vec::new(); heads.len()];
        let (wrong_rows, slip) = (self.scope.wrong_rows.len(), self.scope.slip);
        for row in &grid[1..] {
            for j in (0..heads.len()).filter(|&j| headed[j]) {
                let (Some((head, _)), Some((cell, _))) = (heads[j], datum(row[j])) else {
                    continue;
                };
                // Of two columns with one letter, the nearer on the left counts.
                let nearest = indices
                    .iter()
                    .filter(|own| own.0 > j)
                    .rev()
                    .chain(indices.iter().filter(|own| own.0 < j));
                self.scope.row = nearest
                    .filter_map(|&(i, name)| Some((name.clone(), self.index_value(name, row[i])?)))
                    .collect();
                let is_missing =
                    |(_, name): &(usize, &Name)| self.scope.row.iter().all(|(own, _)| own != *name);
                if indices.iter().any(|own| {
                    is_missing(own) && head.expr.as_ref().is_some_and(|head| mentions(head, own.1))
                }) {
                    self.scope.row.clear();
                    continue;
                }
                let at = cell.span.start;

                let before = self.claims.len();
                self.equate(head, cell);
                self.scope.row.clear();
                if self
                    .claims
                    .pop_if(|claim| {
                        claim.sign.start == at
                            && matches!(
                                claim.unchecked,
                                Some(Unchecked::Formula | Unchecked::Unread)
                            )
                    })
                    .is_none()
                {
                    made[j].extend(before..self.claims.len());
                }
            }
        }
        for (j, made) in made.iter().enumerate() {
            let count =
                |verdict| made.iter().filter(|&&i| self.claims[i].verdict == verdict).count();
            headed[j] &= !made.is_empty();
            if count(Verdict::Wrong) >= count(Verdict::Holds) && !self.scope.context.is_exact {
                let excuse =
                    Excuse::Sense("perhaps, if the column's heading means something else".into());
                for &i in made
                    .iter()
                    .filter(|&&i| {
                        self.claims[i].verdict != Verdict::Holds
                            && self.claims[i].unchecked.is_none()
                    })
                    .collect::<Vec<_>>()
                {
                    self.claims[i].excuse(&excuse);
                    self.scope.slip = slip;
                    self.scope.wrong_rows.retain(|_, _| wrong_rows > 0);
                }
            }
        }
        headed
    }

    fn index_value(&self, name: &Name, cell: Option<&Cell>) -> Option<Value> {
        let (_, cell) =
            datum(cell.filter(|cell| cell.chains.iter().all(|chain| chain.links.is_empty())))?;
        let whole = || {
            self.value(cell, self.reading().with(Numerals::Integers))
                .filter(|_| !self.scope.is_variable(name))
        };
        whole()
            .or_else(|| self.value(cell, self.reading()))
            .filter(|value| !value.varies() || !self.scope.is_variable(name))
    }
}
