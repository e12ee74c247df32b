//! The recorder that every method writes its steps to, and how much of the working it shows.

use super::known::{Fact, Facts};
use super::pen::Pen;
use super::scene::uses_field;
use crate::algebra::Field;
use crate::problem::{Detail, HAND_SIZED, Part, Task};
use crate::trace::{Chain, CommonStep, Recalled, Step, Work};

/// Short words over a larger field are still hand-sized up to this many terms in all syndromes.
const HAND_SIZED_TERMS: usize = 100;

/// How many like calculations of a larger problem are worked as samples.
const SAMPLES: usize = 2;

/// The most terms in a sum that is worked below `full` detail.
const LONGEST_SUM: usize = 40;

/// Works one part.
pub struct Solver<'a> {
    pub pen: &'a Pen<'a>,
    pub field: &'a Field,
    /// The size of the alphabet.
    pub q: u32,
    pub detail: Detail,
    /// Whether every calculation is shown.
    pub whole: bool,
    pub steps: Vec<Step>,
    /// The result of each stage, for `brief` detail.
    pub results: Vec<Chain>,
    /// What this part has already pointed back to.
    recalled: Vec<Recalled>,
    label: &'a str,
    facts: &'a mut Facts,
}

impl<'a> Solver<'a> {
    pub fn new(pen: &'a Pen<'a>, part: &'a Part, facts: &'a mut Facts) -> Self {
        let small_field = pen.field.size() as usize <= HAND_SIZED || !uses_field(&part.task, pen);
        let hand_sized = match (&part.task, part.task.code()) {
            (_, Some(code)) => {
                code.n <= HAND_SIZED
                    && (small_field || code.n * (code.distance - 1) <= HAND_SIZED_TERMS)
            }
            (Task::Field { .. } | Task::Primitives, _) => small_field,
            (Task::Factor { n, .. }, _) => small_field && *n <= 2 * HAND_SIZED,
            (Task::System { matrix }, _) => matrix.width() <= 8,
            (Task::Divide { polynomial, .. } | Task::Irreducible { polynomial }, _) => {
                polynomial.top() <= HAND_SIZED
            }
            _ => true,
        };
        let detail = part.setting.detail;
        let whole = detail == Detail::Full || (detail == Detail::Normal && hand_sized);
        let (field, q, label) = (pen.field, pen.alphabet.size(), &part.caption.label);
        Solver {
            pen,
            field,
            q,
            detail,
            whole,
            steps: Vec::new(),
            results: Vec::new(),
            recalled: Vec::new(),
            label,
            facts,
        }
    }

    /// Runs `work` for its result alone, and drops its steps.
    pub fn quietly<T>(&self, work: impl FnOnce(&mut Solver) -> T) -> T {
        let (steps, results, facts) = (Vec::new(), Vec::new(), &mut Facts::new());
        work(&mut Solver {
            detail: Detail::Brief,
            whole: false,
            steps,
            results,
            recalled: Vec::new(),
            facts,
            ..*self
        })
    }

    /// Whether calculation number `index` of a run of like ones is worked.
    pub fn works(&self, index: usize) -> bool {
        self.whole || (self.detail == Detail::Normal && index < SAMPLES)
    }

    /// Whether a sum of this many terms is worked.
    pub fn works_sum(&self, terms: usize) -> bool {
        self.detail == Detail::Full || (self.detail == Detail::Normal && terms <= LONGEST_SUM)
    }

    /// How many of `count` rows are listed, when `most` is as many as a reader wants.
    pub fn listed(&self, count: usize, most: usize) -> usize {
        if self.detail == Detail::Full || count <= most { count } else { most / 2 }
    }

    /// Records a step.
    pub fn record(&mut self, work: impl Into<Work>) {
        self.record_around(work, Vec::new());
    }

    /// Records a step with others inside it.
    pub fn record_around(&mut self, work: impl Into<Work>, steps: Vec<Step>) {
        self.steps.push(Step { work: work.into(), steps });
    }

    /// Runs `work`, and hands back the steps it records in order to nest them.
    pub fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (Vec<Step>, T) {
        let start = self.steps.len();
        let result = work(self);
        (self.steps.split_off(start), result)
    }

    /// Notes the ends of `chain` as the result of a stage.
    pub fn result(&mut self, chain: &Chain) {
        if self.detail == Detail::Brief && !self.results.contains(&chain.ends()) {
            self.results.push(chain.ends());
        }
    }

    /// This part's label.
    pub fn label(&self) -> &str {
        self.label
    }

    /// The part that holds `fact`, if any.
    pub fn holder(&self, fact: &Fact) -> Option<String> {
        self.facts.get(fact).cloned()
    }

    /// The part that already holds `fact`; if none does, this part now does.
    pub fn claim(&mut self, fact: Fact) -> Option<String> {
        let holder = self.holder(&fact);
        self.facts.entry(fact).or_insert_with(|| self.label.to_owned());
        holder
    }

    /// Points back to `part`, unless that is this one or has been done. Minimal polynomials from one
    /// part share a step.
    pub fn recall(&mut self, what: Recalled, part: String, results: Vec<Chain>) {
        if part == self.label || (what != Recalled::Minimal && self.recalled.contains(&what)) {
            return;
        }
        self.recalled.push(what);
        if let Some(Step { work: Work::Common(last), .. }) = self.steps.last_mut()
            && let CommonStep::Recall { what: same, part: from, results: earlier } = &mut **last
            && (*same, &*from) == (what, &part)
        {
            return earlier.extend(results);
        }
        self.record(CommonStep::Recall { what, part, results });
    }
}
