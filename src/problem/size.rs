//! How large a part's solution will be, told before it is solved.
//!
//! Sizes are in terms. A term takes about 100 bytes of memory while a document is written, and up to
//! 20 of Markdown. The weights are fitted to the heaviest jobs of each kind, so most come out smaller.

use super::resolve::ball_size;
use super::{
    Decoding, Detail, HAND_SIZED, Listing, Method, Part, ProblemSet, SyndromeMethod, Task,
};
use crate::algebra::{Code, Encoding};

/// The stages that any solution has, with samples of their working.
const USUAL: usize = 1_500;

/// The most that the working of a hand-sized code comes to, with its long lists cut short.
const MOST_BY_HAND: usize = 20_000;

impl ProblemSet {
    /// The estimated size of all the solutions.
    pub fn terms(&self) -> usize {
        self.problems.iter().flat_map(|problem| &problem.parts).map(Part::terms).sum()
    }
}

impl Part {
    /// The estimated size of the solution.
    pub fn terms(&self) -> usize {
        let is_hand_sized = self.task.code().is_some_and(|code| code.n <= HAND_SIZED);
        let in_full = match self.setting.detail {
            Detail::Full => self.table_in_full() + self.working_in_full(),
            Detail::Normal if is_hand_sized => self.working_in_full().min(MOST_BY_HAND),
            _ => 0,
        };
        let code = self.task.code().map_or(0, |code| code.n * code.redundancy() / 256);
        let words = |code: &Code| code.n * if code.q > 10 { 5 } else { 1 };
        let own = match &self.task {
            Task::Calc { expression } => {
                let mut nodes = 0;
                expression.walk(&mut |_| nodes += 1);
                nodes * 150
            }
            Task::Field { tables: true, .. } => (self.setting.field.size() as usize).pow(2) * 4,
            Task::Encode { code, .. } | Task::ListDecode { code, .. } => words(code),
            Task::Decode(decoding) => words(&decoding.code) + decoding.code.distance * 40,
            Task::Reliability { n, .. } => n / 4,
            _ => 0,
        };
        USUAL.max(in_full) + code + own
    }

    /// The whole power table.
    fn table_in_full(&self) -> usize {
        let field = &self.setting.field;
        field.size() as usize * field.degree() as usize * 6
    }

    /// Every calculation of the task.
    fn working_in_full(&self) -> usize {
        let (field, q) = (&self.setting.field, self.setting.alphabet.size());
        // Over more than three symbols, each product and each sum has its own working.
        let weight = |at_sight: usize, worked: usize| if q <= 3 { at_sight } else { worked };
        let area = |code: &Code| code.period * code.redundancy();
        match &self.task {
            Task::System { matrix } => matrix.height().pow(2) * matrix.width() * 16,
            Task::Irreducible { polynomial } => {
                (q as usize).saturating_pow(polynomial.top() as u32 / 2) * 10
            }
            Task::Divide { polynomial, by, .. } => {
                let (degree, terms) = (polynomial.top(), polynomial.terms().count() + by.top());
                let steps = degree.saturating_sub(by.top());
                division(steps, degree, terms, q) + steps * by.top() * weight(2, 80)
            }
            Task::Cosets { n } | Task::Codes { period: n, .. } => n * 5,
            Task::Factor { n, .. } => n * field.degree() as usize * 12,
            Task::Design(code) => area(code) * weight(4, 80),
            Task::Matrices(code) => area(code) * weight(4, 80) + code.n.pow(3) * weight(1, 7),
            Task::Codebook(code) => (q as usize).saturating_pow(code.k as u32) * (code.n * 4 + 20),
            Task::Encode { code, .. } => area(code) * weight(4, 20) + word_division(code),
            Task::Decode(decoding) => area(&decoding.code) * weight(4, 11) + decoded(decoding),
            Task::ListDecode { code, listing: Listing::Sudan, .. } => code.n.pow(3) * 12,
            Task::ListDecode { code, .. } | Task::Parameters(code) => area(code) * weight(4, 11),
            Task::Interleave { n, depth, .. } => n * depth,
            _ => 0,
        }
    }
}

/// A long division whose every step writes out what is left of a dividend with this many `terms`.
fn division(steps: usize, degree: usize, terms: usize, q: u32) -> usize {
    let weight = match q {
        2 => 1,
        3 => 2,
        _ => 13,
    };
    steps * (terms * weight + degree / 16)
}

/// The division of a word, of which one symbol in q is 0.
fn word_division(code: &Code) -> usize {
    division(code.n, code.n, code.n - code.n / code.q as usize, code.q)
}

/// The systems, divisions and table of a decoding.
fn decoded(decoding: &Decoding) -> usize {
    let code = &decoding.code;
    let by_table = decoding.method == Method::Table;
    let remainders = match decoding.syndromes {
        SyndromeMethod::Remainder => code.cosets.len(),
        _ => 0,
    };
    let others = [decoding.message.is_some(), code.encoding == Encoding::Multiply, by_table];
    let divisions = remainders + others.into_iter().filter(|&divides| divides).count();
    let table = if by_table { ball_size(code, code.t()) * (code.n / 8 + 20) } else { 0 };
    divisions * word_division(code) + table + (code.t() + decoding.erasures.len()).pow(3) * 25
}
