//! A problem set after every key has been read and checked. Solving one cannot fail.
//!
//! Words and polynomials hold elements of the big field, lowest power first.

use super::{ElementForm, Notation};
use crate::algebra::{Alphabet, Code, Element, Field, Matrix, Poly, Root};
use crate::expr::Expr;
use serde::Serialize;
use std::sync::Arc;

/// A whole sheet, or the single problem of a one-line task.
#[derive(Debug, Clone, Default)]
pub struct ProblemSet {
    /// What heads the document.
    pub heading: Heading,
    /// The problems, in order.
    pub problems: Vec<Problem>,
}

/// What heads a document. All but `text` is plain text.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Heading {
    /// The title.
    pub title: Option<String>,
    /// The course.
    pub course: Option<String>,
    /// The student that a paper is for.
    pub student: Option<String>,
    /// An introduction, in Markdown.
    pub text: Option<String>,
}

/// What an author says about a problem or a part.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Caption {
    /// The label, as plain text. It is empty for a one-line task, and for the only part of a problem
    /// that has a `task` of its own.
    pub label: String,
    /// The question in Markdown, in place of the worded one.
    pub text: Option<String>,
    /// A remark in Markdown, printed with the solution.
    pub note: Option<String>,
    /// The marks.
    pub points: Option<f64>,
}

/// A problem. Its parts share what they derive.
#[derive(Debug, Clone)]
pub struct Problem {
    /// Its label and text. A problem that is one part leaves its `text` to that part.
    pub caption: Caption,
    /// At least one part.
    pub parts: Vec<Part>,
}

/// One task with its givens.
#[derive(Debug, Clone)]
pub struct Part {
    /// Its label and text.
    pub caption: Caption,
    /// Where it is worked and how it is written.
    pub setting: Setting,
    /// What is asked.
    pub task: Task,
    /// The givens as keys and values that resolve to this same part, with styles and random draws
    /// spelt out. `check` reads them back from a comment in the solution.
    pub keys: Vec<(String, String)>,
}

/// The field, the alphabet and the manner of writing.
#[derive(Debug, Clone, PartialEq)]
pub struct Setting {
    /// The field of the roots. It is GF(q) itself for a task that needs no more, or whose roots lie
    /// past the limit.
    pub field: Arc<Field>,
    /// The subfield of the symbols.
    pub alphabet: Arc<Alphabet>,
    /// The notation. Its element form fits the field.
    pub notation: Notation,
    /// How much working is shown.
    pub detail: Detail,
    /// Whether the question prints its power table or Berlekamp table with cells to fill in.
    pub blanks: bool,
}

/// The largest field and the longest word that a person works by hand.
pub const HAND_SIZED: usize = 32;

/// How much working is shown.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Detail {
    /// The results of each stage.
    Brief,
    /// Everything for a hand-sized problem, and samples of a larger one.
    #[default]
    Normal,
    /// Everything.
    Full,
}

/// What a part asks.
#[derive(Debug, Clone)]
pub enum Task {
    /// The power table, with further `columns` (the usual ones if empty), and the addition and
    /// multiplication tables if `tables`.
    Field { columns: Vec<Column>, tables: bool },
    /// The value of an expression that evaluates without error. Its only name is the symbol or the
    /// primitive element's letter, its exponents are (negated) numbers, a `Number` is a multiple of
    /// 1 and a `Hex` is an integer form.
    Calc { expression: Expr },
    /// A linear system, whose last column is the right-hand side.
    System { matrix: Matrix },
    /// Whether a polynomial of degree at least 1 over the alphabet is irreducible, and primitive.
    Irreducible { polynomial: Poly },
    /// The field's primitive elements and the primitive polynomials of its degree.
    Primitives,
    /// Long division by a non-zero polynomial.
    Divide { polynomial: Poly, by: Poly, layout: Layout },
    /// The cyclotomic cosets modulo an `n` coprime to q.
    Cosets { n: usize },
    /// The minimal polynomial over the alphabet.
    Minpoly { element: Element },
    /// The factors of x^n − 1. The order of `root` is n less its factors p; there is no `root` when
    /// it would lie past the limit on fields.
    Factor { n: usize, root: Option<Root> },
    /// Every BCH code of a length `n ≤ period`, with `period` coprime to q.
    Codes { n: usize, period: usize, first_root: usize },
    /// The generator and what follows from it.
    Design(Arc<Code>),
    /// Generator and check matrices.
    Matrices(Arc<Code>),
    /// Bounds, distance and weights.
    Parameters(Arc<Code>),
    /// Every codeword.
    Codebook(Arc<Code>),
    /// Newton's identities for `t ≥ 1` errors.
    Identities { t: usize },
    /// The codeword for a message.
    Encode { code: Arc<Code>, message: Message, layout: Layout },
    /// The codeword nearest a received word.
    Decode(Box<Decoding>),
    /// Every codeword within `radius` of the n symbols of `received`.
    ListDecode { code: Arc<Code>, received: Vec<Element>, radius: usize, listing: Listing },
    /// The chance of more than t errors among `n` symbols, for an `error_rate` strictly between 0 and 1.
    Reliability { n: usize, error_rate: f64, goal: Goal },
    /// A burst across `depth ≥ 1` interleaved words of length `n` that each correct `t` errors.
    Interleave { n: usize, t: usize, depth: usize, burst: usize },
}

impl Task {
    /// The task's name, as it is typed.
    pub fn name(&self) -> &'static str {
        match self {
            Task::Field { .. } => "field",
            Task::Calc { .. } => "calc",
            Task::System { .. } => "system",
            Task::Irreducible { .. } => "irreducible",
            Task::Primitives => "primitives",
            Task::Divide { .. } => "divide",
            Task::Cosets { .. } => "cosets",
            Task::Minpoly { .. } => "minpoly",
            Task::Factor { .. } => "factor",
            Task::Codes { .. } => "codes",
            Task::Design(_) => "design",
            Task::Matrices(_) => "matrices",
            Task::Parameters(_) => "parameters",
            Task::Codebook(_) => "codebook",
            Task::Identities { .. } => "identities",
            Task::Encode { .. } => "encode",
            Task::Decode(_) => "decode",
            Task::ListDecode { .. } => "list-decode",
            Task::Reliability { .. } => "reliability",
            Task::Interleave { .. } => "interleave",
        }
    }

    /// The code that the task is about, if any.
    pub fn code(&self) -> Option<&Arc<Code>> {
        match self {
            Task::Design(code)
            | Task::Matrices(code)
            | Task::Parameters(code)
            | Task::Codebook(code)
            | Task::Encode { code, .. }
            | Task::ListDecode { code, .. } => Some(code),
            Task::Decode(decoding) => Some(&decoding.code),
            _ => None,
        }
    }

    /// The root of unity that the task works with, if any.
    pub fn root(&self) -> Option<Root> {
        match self {
            Task::Factor { root, .. } => *root,
            _ => Some(self.code()?.run?.root),
        }
    }
}

/// A column of the power table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    /// The element in one of its forms.
    Form(ElementForm),
    /// Its multiplicative order.
    Order,
    /// Its minimal polynomial over the alphabet.
    Minpoly,
    /// The Zech logarithm of its exponent.
    Zech,
}

impl Column {
    /// The column's name, as it is typed.
    pub fn name(self) -> &'static str {
        match self {
            Column::Form(ElementForm::Power) => "power",
            Column::Form(ElementForm::Multiple) => "multiple",
            Column::Form(ElementForm::Polynomial) => "polynomial",
            Column::Form(ElementForm::Vector) => "vector",
            Column::Form(ElementForm::Integer) => "integer",
            Column::Form(ElementForm::Hex) => "hex",
            Column::Order => "order",
            Column::Minpoly => "minpoly",
            Column::Zech => "zech",
        }
    }
}

/// How a long division is laid out.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// With the powers of x written.
    #[default]
    Terms,
    /// As coefficients alone.
    Bits,
}

/// A message of k symbols.
#[derive(Debug, Clone)]
pub struct Message {
    /// The symbols.
    pub symbols: Vec<Element>,
    /// The text that they spell, when the message was given as text.
    pub text: Option<String>,
}

/// A word to decode, and how.
#[derive(Debug, Clone)]
pub struct Decoding {
    /// The code.
    pub code: Arc<Code>,
    /// The n symbols received, with 0 in erased places.
    pub received: Vec<Element>,
    /// The erased positions, ascending.
    pub erasures: Vec<usize>,
    /// The codeword that was sent, if it is known.
    pub sent: Option<Vec<Element>>,
    /// The message that `sent` encodes, if that is what was given.
    pub message: Option<Message>,
    /// Whether the question gives errors to impose on `sent`, and not the received word.
    pub imposed: bool,
    /// Whether the decoded message is to be read as text.
    pub as_text: bool,
    /// The method, which fits the code.
    pub method: Method,
    /// How syndromes are found.
    pub syndromes: SyndromeMethod,
    /// How `pgz` finds the number of errors.
    pub counting: Counting,
    /// How the locator's roots are found.
    pub roots: RootMethod,
    /// How error values are found.
    pub values: ValueMethod,
    /// How divisions are laid out.
    pub layout: Layout,
}

/// A way to find the error locator.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Method {
    /// The table of remainders of all correctable patterns. Any small code; no erasures.
    Table,
    /// One error. t = 1, with a run of two roots, or for a binary code one root of full order; no erasures.
    Single,
    /// The two-error formula. Binary, t = 2, roots from β; no erasures.
    Quadratic,
    /// The division-free three-error formula. Binary, t = 3, roots from β; no erasures.
    ClosedForm,
    /// Newton's identities. Binary, roots from β; no erasures.
    Newton,
    /// Peterson–Gorenstein–Zierler. This and the rest take any run of roots, and erasures. They
    /// correct as much as the run allows.
    Pgz,
    /// The key equation as a linear system.
    KeyEquation,
    /// Berlekamp's table.
    Berlekamp,
    /// Massey's shift register.
    Massey,
    /// Sugiyama's use of Euclid's algorithm.
    Euclid,
}

/// A way to find syndromes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum SyndromeMethod {
    /// Substituting each root.
    #[default]
    Evaluate,
    /// Substituting into the remainder modulo the root's minimal polynomial.
    Remainder,
    /// Multiplying by the check matrix.
    Matrix,
}

/// How `pgz` finds the number of errors.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Counting {
    /// As the rank of the syndrome matrix.
    #[default]
    Rank,
    /// By shrinking the matrix until its determinant is not zero.
    Determinants,
}

/// A way to find the locator's roots.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum RootMethod {
    /// Trying each in turn until the last follows from the others.
    #[default]
    Trial,
    /// Chien's table.
    Chien,
}

/// A way to find error values.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ValueMethod {
    /// Forney's formula.
    #[default]
    Forney,
    /// The Vandermonde system.
    System,
}

/// A way to list the codewords near a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Listing {
    /// Trying every codeword, or every error pattern if they are fewer.
    Search,
    /// Sudan's interpolation and factoring, for a Reed–Solomon code and a radius within its reach.
    Sudan,
}

/// What `reliability` is to find.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Goal {
    /// The chances for this t.
    Given { t: usize },
    /// The least t that keeps each chance within its bound; at least one is set.
    Least { max_failure: Option<f64>, max_false: Option<f64> },
}
