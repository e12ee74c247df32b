//! Judges a chain: each link on its own, then what the chain gives its names.

use super::define::Worked;
use super::finding::{Excuse, Finding};
use super::link::Pair;
use super::{Judge, construction};
use crate::check::read::{Chain, Doubt, Link, Side, Sign};
use crate::check::scope::{Binding, Key};
use crate::check::value::{Evaluation, Gap, Numerals, Reading};
use crate::expr::token::Kind;
use crate::expr::{Expr, Relation};
use std::ops::Range;

fn is_equality(link: &Link) -> bool {
    matches!(link.sign, Sign::Define | Sign::Relation(Relation::Equal | Relation::Congruent))
}

fn is_elided(side: &Side) -> bool {
    side.tokens.iter().any(|token| token.kind == Kind::Ellipsis)
}

/// Whether a side that cannot be read has terms left out, or a sum over an unnamed range.
fn is_general(side: &Side) -> bool {
    side.tokens
        .iter()
        .any(|token| matches!(token.kind, Kind::Ellipsis | Kind::BigSum | Kind::BigProduct))
}

impl<'a> Judge<'a> {
    /// Judges a chain and records its claims.
    pub fn chain(&mut self, chain: &Chain) {
        let (Some(last), false) = (chain.sides.last(), chain.links.is_empty()) else { return };
        self.scope.here = chain.start()..last.span.end;
        match self.run_together(chain) {
            Some(parts) => parts.iter().for_each(|part| self.whole(part)),
            None => self.whole(chain),
        }
    }

    /// The doubt on a link. Where the notation is exact, words are never part of a side.
    fn doubt(&self, link: &Link) -> Option<Doubt> {
        link.doubt.filter(|&doubt| !(self.scope.context.is_exact && doubt == Doubt::Fragment))
    }

    /// The relation that `chain` states between two of its sides, at the link before the second.
    fn pair<'p, 'c>(
        &self,
        chain: &'p Chain<'c>,
        [from, to]: [usize; 2],
        traits: (Option<&'p Expr>, bool),
    ) -> Option<Pair<'p, 'c>> {
        let (sides, link) = ([&chain.sides[from], &chain.sides[to]], &chain.links[to - 1]);
        let exprs = [sides[0].expr.as_ref()?, sides[1].expr.as_ref()?];
        let doubt = self.doubt(link);
        Some(Pair {
            sides,
            exprs,
            sign: link.sign,
            doubt,
            modulus: traits.0,
            is_working: chain.links.len() > 1,
            is_in_field: traits.1,
        })
    }

    fn whole(&mut self, chain: &Chain) {
        self.refuel();
        let modulus = chain.sides.iter().rev().find_map(|side| match &side.expr {
            Some(Expr::Mod(_, modulus)) => Some(&**modulus),
            _ => None,
        });
        let is_fieldlike = |expr: &Expr| {
            let mut evaluation = Evaluation::new(&self.scope, self.reading());
            evaluation.value_as(expr, Numerals::Integers).is_err() && evaluation.value(expr).is_ok()
        };
        let has_numbers = chain
            .sides
            .iter()
            .filter(|side| side.tokens.iter().all(|token| !matches!(token.kind, Kind::Letter(_))))
            .count()
            > 1;
        let traits = (
            modulus,
            has_numbers
                && chain.sides.iter().filter_map(|side| side.expr.as_ref()).any(is_fieldlike),
        );
        let head = |i: usize| {
            is_equality(chain.links.get(i)?)
                .then(|| self.head(&chain.sides[i], &chain.sides[i + 1]))?
        };
        let heads: Vec<Key> = (0..).map_while(head).collect();
        let mut findings: Vec<Option<Finding>> = vec![Some(Excuse::Definition.into()); heads.len()];
        for to in heads.len() + 1..chain.sides.len() {
            let is_bridged = to > heads.len() + 1
                && is_elided(&chain.sides[to - 1])
                && !is_elided(&chain.sides[to - 2])
                && is_equality(&chain.links[to - 2]);
            let pair = self.pair(chain, [to - 1 - usize::from(is_bridged), to], traits);
            let link = &chain.links[to - 1];
            if is_equality(link)
                && link.doubt.is_none()
                && let Some(mistake) =
                    construction::mistake([&chain.sides[to - 1], &chain.sides[to]], self.text)
            {
                findings.push(Some(mistake.into()));
                continue;
            }
            findings.push(match pair {
                _ if link.sign == Sign::Arrow => pair.and_then(|pair| self.arrow(&pair)),
                Some(Pair { exprs: [Expr::Call(name, _), _], .. }) if name.letter == "GF" => {
                    Some(Excuse::Definition.into())
                }
                Some(pair) => Some(self.link(&pair)),
                None => Some(
                    Excuse::Gap(
                        if chain.sides[to - 1..=to].iter().any(is_general)
                            || matches!(link.sign, Sign::Order(..))
                        {
                            Gap::Elided
                        } else {
                            Gap::Unreadable
                        },
                    )
                    .into(),
                ),
            });
        }
        let defined = heads.first().cloned();
        let echoes = self.echoes(chain, &findings, traits);
        let (mut start, mut keys) = (heads.len(), heads);
        for end in keys.len()..chain.sides.len() {
            if chain.links.get(end).is_none_or(|link| !is_equality(link)) {
                self.settle(chain, start..end + 1, std::mem::take(&mut keys), &mut findings);
                start = end + 1;
            }
        }
        self.last_defined = defined;
        for (i, finding) in findings.into_iter().enumerate() {
            let Some(finding) = finding else { continue };
            if matches!(finding, Finding::Unchecked(Excuse::Doubt(Doubt::Supposed)))
                && chain.links[i].doubt.is_some()
            {
                self.suppose(self.scope.here.end);
            }
            self.record(
                finding,
                [&chain.sides[i].span, &chain.links[i].span, &chain.sides[i + 1].span],
            );
            if let Some(claim) = self.claims.last_mut().filter(|_| echoes.binary_search(&i).is_ok())
            {
                let reason =
                    "the slip is in the expression before this sign, and this one is right again";
                (claim.is_echo, claim.reason) = (true, Some(reason.into()));
            }
        }
    }

    /// The wrong links that only lead back from a wrong side to the value before it.
    fn echoes(
        &self,
        chain: &Chain,
        findings: &[Option<Finding>],
        traits: (Option<&Expr>, bool),
    ) -> Vec<usize> {
        let is_wrong = |i: usize| {
            matches!(findings[i], Some(Finding::Wrong(_))) && is_equality(&chain.links[i])
        };
        let returns = |i: usize| {
            self.pair(chain, [i - 1, i + 1], traits).is_some_and(|pair| {
                [false, true]
                    .into_iter()
                    .any(|ahead| self.is_true(&pair, Reading { ahead, ..self.reading() }))
            })
        };
        let mut echoes: Vec<usize> = Vec::new();
        for i in (1..findings.len()).filter(|&i| is_wrong(i - 1) && is_wrong(i)) {
            echoes.extend((echoes.last() != Some(&(i - 1)) && returns(i)).then_some(i));
        }
        echoes
    }

    /// Gives the value of a run of equal sides to its `heads`, and to names in it that have none.
    fn settle(
        &mut self,
        chain: &Chain,
        run: Range<usize>,
        heads: Vec<Key>,
        findings: &mut [Option<Finding>],
    ) {
        let worked = |judge: &Self, i: usize| {
            judge.worked(
                chain.sides[i].expr.as_ref().ok_or(if is_general(&chain.sides[i]) {
                    Gap::Elided
                } else {
                    Gap::Unreadable
                })?,
                heads.first(),
            )
        };
        let is_open = |i: usize| {
            !matches!(
                findings.get(i.wrapping_sub(1)),
                Some(Some(Finding::Holds | Finding::Wrong(_) | Finding::Follows(_)))
            )
        };
        let others: Vec<(usize, Vec<Key>)> = (run.clone().filter(|&i| is_open(i)))
            .filter_map(|i| Some((i, self.unknowns(chain.sides[i].expr.as_ref()?)?)))
            .collect();
        let row = chain.sides[run.start]
            .expr
            .as_ref()
            .filter(|_| heads.is_empty() && run.len() > 1)
            .and_then(|first| self.pure_power(first));
        if heads.is_empty() && others.is_empty() && row.is_none() {
            return;
        }
        let candidates =
            || run.clone().filter(|i| others.binary_search_by_key(i, |own| own.0).is_err());
        let Some((first, start)) = candidates().find_map(|i| Some((i, worked(self, i).ok()?)))
        else {
            let gap = worked(self, run.start).err().unwrap_or(Gap::Unsupported);
            heads
                .iter()
                .for_each(|key| self.unbind(key, matches!(gap, Gap::Unknown(_) | Gap::Elided)));
            return findings[..heads.len()].fill(Some(Excuse::Gap(gap).into()));
        };
        let is_equation =
            |i: &usize| matches!(findings[*i], Some(Finding::Unchecked(Excuse::Equation)));
        let end = (first..run.end - 1).find(is_equation).unwrap_or(run.end - 1);
        let later = || {
            candidates()
                .rev()
                .filter(|&i| i > first && i <= end)
                .filter_map(|i| Some((i, worked(self, i).ok()?)))
        };
        let sure = later().find(|(_, own)| own.usage.unsure.is_none());
        let (last, result) = sure
            .or_else(|| later().next().filter(|_| start.usage.unsure.is_some()))
            .unwrap_or((first, start.clone()));
        let mut binding = self.binding(chain, (first, &start), (last, result), findings);
        let is_formula = first == last && start.usage.names;
        for (i, key) in heads.iter().enumerate() {
            let doubt = chain.links[..first].iter().find_map(|link| self.doubt(link));
            let (finding, right) = self.definition(key, &chain.sides[first], &start, doubt);
            // With several heads, or a formula before the value, a mistake lies where the value is.
            let place = if right.is_some() { first - 1 } else { i };
            if let (Some(right), Finding::Wrong(_) | Finding::Follows(_)) = (right, &finding) {
                binding.slip = Some(self.slip_line(&finding, &chain.links[place]));
                binding.truth = right;
            }
            if !matches!(findings[place], Some(Finding::Wrong(_))) {
                findings[place] = Some(finding);
            }
        }
        self.note_row(row, chain.sides[last].expr.as_ref(), &binding);
        for (i, keys) in others {
            let entries = if keys.len() > 1 {
                binding.stated.entries().zip(binding.truth.entries())
            } else {
                Some((vec![binding.stated.clone()], vec![binding.truth.clone()]))
            };
            let Some((stated, truth)) = entries
                .filter(|(stated, truth)| stated.len() == keys.len() && truth.len() == keys.len())
            else {
                continue;
            };
            let place = if i == run.start { i } else { i - 1 };
            if matches!(
                findings.get(place),
                Some(Some(Finding::Unchecked(Excuse::Gap(Gap::Unknown(_)))))
            ) {
                findings[place] = Some(Excuse::Definition.into());
            }
            for (key, (stated, truth)) in keys.into_iter().zip(stated.into_iter().zip(truth)) {
                self.bind(key, Binding { stated, truth, ..binding.clone() }, false);
            }
        }

        // A bare `S_1 = 0` that the problem does not bear out may be one case of several.
        let is_case = chain.links.len() == 1
            && chain.sides[1].expr == Some(Expr::ZERO)
            && !matches!(findings[0], Some(Finding::Holds | Finding::Wrong(_)));
        binding.is_sure &= !is_case || self.scope.context.is_exact;
        // A condition on a known name is not a new value for it.
        let is_condition = is_formula && chain.is_doubted(Doubt::Supposed);
        for key in heads {
            if !is_condition || !self.scope.has(&key) {
                self.bind(key, binding.clone(), is_formula);
            }
        }
    }

    fn slip_line(&self, finding: &Finding, link: &Link) -> usize {
        match finding {
            Finding::Follows(line) => *line,
            _ => self.line(link.span.start),
        }
    }

    /// The value that runs from the first side that has one to the last.
    fn binding(
        &self,
        chain: &Chain,
        (first, start): (usize, &Worked),
        (last, result): (usize, Worked),
        findings: &[Option<Finding>],
    ) -> Binding {
        let between =
            || (first..last).filter_map(|i| Some((findings[i].as_ref()?, &chain.links[i])));
        let slip = between()
            .find(|(finding, _)| matches!(finding, Finding::Wrong(_) | Finding::Follows(_)));
        let slip = slip.map(|(finding, link)| self.slip_line(finding, link));
        let arithmetic = Evaluation::new(&self.scope, self.reading()).arithmetic();
        let truth = if slip.is_some() { start.truth.clone() } else { result.truth };
        let slip = slip
            .or(result.usage.slip)
            .filter(|_| arithmetic.same(&truth, &result.stated) != Ok(true));
        let has_doubt = chain.links.iter().any(|link| self.doubt(link).is_some());
        let is_sure = !has_doubt
            && result.usage.unsure.is_none()
            && chain.sides[last].other.is_none()
            && !between().any(|(finding, _)| finding.is_excused());
        Binding { stated: result.stated, truth, slip, is_sure, at: self.scope.here.start }
    }

    /// The names that a side is made of, if it is only names and none has a value to rely on.
    fn unknowns(&self, expr: &Expr) -> Option<Vec<Key>> {
        let entries = match expr {
            Expr::Tuple(entries) => entries.iter().collect(),
            Expr::Matrix { rows, .. } if rows.len() == 1 || rows[0].len() == 1 => {
                rows.iter().flatten().collect()
            }
            _ => vec![expr],
        };
        let is_new = |key: &Key| {
            let function = match key {
                Key::Point(name, _) => self.scope.find(&Key::Function(name.clone()), false),
                _ => None,
            };
            !self.scope.find(key, false).or(function).is_some_and(|found| found.is_sure)
                && self.scope.variable(key.name()).is_none()
        };
        entries.into_iter().map(|entry| self.target(entry).filter(is_new)).collect()
    }

    /// Remembers a wrong row of the power table, so that what is worked from it follows.
    pub(super) fn note_row(
        &mut self,
        row: Option<(u32, u64)>,
        value: Option<&Expr>,
        binding: &Binding,
    ) {
        let (Some(row), Some(line), Some(value)) = (row, binding.slip, value) else { return };
        let arithmetic = Evaluation::new(&self.scope, self.reading()).arithmetic();
        let is_row = row.1 >= arithmetic.field.degree().into()
            && row.1 < arithmetic.field.units().into()
            && !matches!(value, Expr::Power(..));
        if let Some(stated) = arithmetic.element(&binding.stated).ok().filter(|_| is_row) {
            self.scope.wrong_rows.entry(row).or_insert((stated, line));
        }
    }
}
