//! The limits that keep every job quick and every document finite.

use super::InputError;
use std::fmt::Display;

macro_rules! limits {
    ($(#[doc = $what:literal] $name:ident: $type:ty = $value:expr;)*) => {
        $(#[doc = $what] pub const $name: $type = $value;)*

        /// Every limit with its words, which are a row of `docs/limits.md`.
        #[cfg(test)]
        pub const ALL: &[(&str, u64)] = &[$(($what, $name as u64)),*];
    };
}

limits! {
    /// Length of a code.
    LENGTH: usize = (1 << 20) - 1;
    /// Length × log₂ q of a word to encode or decode.
    WORD_BITS: usize = 1 << 20;
    /// Degree of a polynomial that is given; n for `cosets`, `factor` and `codes`.
    DEGREE: usize = 65_535;
    /// Degree of a `generator` that is given.
    GENERATOR: usize = 1023;
    /// Designed distance.
    DISTANCE: usize = 513;
    /// Length × check symbols of a code; steps × terms of a long division.
    CODE_AREA: usize = 1 << 26;
    /// Characters of a `calc` expression.
    EXPRESSION: usize = 2_000;
    /// Size of an exponent in `calc`.
    EXPONENT: u64 = 1_000_000_000_000;
    /// Equations or unknowns of a `system`; t for `pgz`, `key-equation` and `newton`.
    SYSTEM: usize = 64;
    /// Length for `matrices`.
    MATRIX_LENGTH: usize = 255;
    /// Words of a `codebook` or a list; rows of a syndrome table.
    LISTED_WORDS: usize = 1 << 14;
    /// Symbols in all the words of a `codebook` or a syndrome table.
    LISTED_SYMBOLS: usize = 1 << 20;
    /// Words tried × length in a search by `list-decode`; q × n² for `factor` without roots.
    SEARCH: usize = 1 << 26;
    /// Length for Sudan's algorithm.
    SUDAN_LENGTH: usize = 64;
    /// Size of a field with addition and multiplication `tables`.
    TABLES_FIELD: usize = 32;
    /// Size of a field whose power table has `blanks`.
    BLANKS_FIELD: usize = 256;
    /// Size of a field for `primitives`.
    PRIMITIVES_FIELD: usize = 1 << 16;
    /// Degree × log₂ q for `irreducible`.
    IRREDUCIBLE_BITS: u32 = 48;
    /// Candidates that `irreducible` tries in order to part factors of one degree above 1.
    TRIAL_FACTORS: usize = 1 << 18;
    /// n for `factor` when the roots lie in too large a field.
    GCD_LENGTH: usize = 1023;
    /// t for `identities`.
    IDENTITIES: usize = 12;
    /// Depth for `interleave`.
    DEPTH: usize = 4096;
    /// At full detail: size of the field, length, cells of an interleaver, possible factors.
    FULL_FIELD: usize = 1 << 12;
    /// At full detail: length × check symbols; steps × terms of a long division.
    FULL_AREA: usize = 150_000;
    /// At full detail: size of a `system`; t, or erasures, for `decode`.
    FULL_SYSTEM: usize = 36;
    /// At full detail: length for `matrices`.
    FULL_MATRIX_LENGTH: usize = 64;
    /// Parts of a sheet.
    PARTS: usize = 2_000;
    /// Elements of all the different fields of a sheet.
    SHEET_ELEMENTS: usize = 1 << 24;
    /// Estimated terms in a document.
    DOCUMENT: usize = 6_000_000;
    /// Papers of one run.
    PAPERS: usize = 100_000;
    /// Papers in one file, with `--join` or for Moodle.
    JOINED_PAPERS: usize = 2_000;
    /// Estimated terms in such a file.
    JOINED_TERMS: usize = 100_000_000;
}

/// Refuses a `value` past its `limit`. `what` reads before "is".
pub fn within<T: PartialOrd + Display>(what: &str, value: T, limit: T) -> Result<(), InputError> {
    if value > limit {
        super::error::refuse!("{what} is {value}, past the limit of {limit}");
    }
    Ok(())
}
