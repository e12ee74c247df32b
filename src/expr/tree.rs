//! The tree itself.

use compact_str::CompactString;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// A letter with its decorations: `α`, `S_3`, `σ'`, `σ^{(2)}`, bold `c`.
///
/// Working names the same few letters thousands of times, so copies share one [`Spelling`] until
/// one of them is changed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Name(Arc<Spelling>);

impl Deref for Name {
    type Target = Spelling;

    fn deref(&self) -> &Spelling {
        &self.0
    }
}

impl DerefMut for Name {
    fn deref_mut(&mut self) -> &mut Spelling {
        Arc::make_mut(&mut self.0)
    }
}

/// The parts of a [`Name`].
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Spelling {
    /// One letter, Greek ones as Unicode, or an upright word such as `GF` or `det`.
    pub letter: CompactString,
    /// The subscript as plain text: `3`, `j+1`, `μ`.
    pub subscript: Option<String>,
    /// A superscript in round brackets that counts iterations, as plain text.
    pub stage: Option<String>,
    /// The number of primes.
    pub primes: u8,
    /// Whether it is set in bold, as words are.
    pub bold: bool,
}

/// An expression as it is written, with nothing simplified.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Expr {
    /// A decimal number: an integer, a multiple of 1 or an integer form, as the context says.
    Number(u64),
    /// An integer form in hexadecimal, padded to `width` digits.
    Hex { value: u64, width: usize },
    /// A string of digits in the order written: a word, or an element as a vector. `None` is an
    /// erasure. The digits at the indices in `marked` are underlined.
    Digits { digits: Vec<Option<u8>>, marked: Vec<usize> },
    /// A letter.
    Name(Name),
    /// A name applied to arguments, as in `r(α^3)`.
    Call(Name, Vec<Expr>),
    /// Terms added together; a subtracted term is a [`Expr::Neg`].
    Sum(Vec<Expr>),
    /// The negative.
    Neg(Box<Expr>),
    /// Factors side by side, with a dot only where it is needed.
    Product(Vec<Expr>),
    /// Factors with a dot between each pair.
    Dotted(Vec<Expr>),
    /// A fraction.
    Quotient(Box<Expr>, Box<Expr>),
    /// A base and an integer exponent.
    Power(Box<Expr>, Box<Expr>),
    /// Round brackets that are written although precedence may not need them.
    Group(Box<Expr>),
    /// A remainder, `a mod b`.
    Mod(Box<Expr>, Box<Expr>),
    /// A binomial coefficient.
    Binomial(Box<Expr>, Box<Expr>),
    /// A row of entries in round brackets, with commas.
    Tuple(Vec<Expr>),
    /// Entries in braces.
    Set(Vec<Expr>),
    /// A matrix, with a vertical bar before column `bar` when it is augmented.
    Matrix { rows: Vec<Vec<Expr>>, bar: Option<usize> },
    /// The determinant of these rows.
    Determinant(Vec<Vec<Expr>>),
    /// An underlined entry of a word.
    Marked(Box<Expr>),
    /// An erased entry of a word, `?`.
    Erased,
    /// Terms or entries left out.
    Ellipsis,
}

/// The sign between two expressions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `=`
    Equal,
    /// `≠`
    Unequal,
    /// `≡`
    Congruent,
}
