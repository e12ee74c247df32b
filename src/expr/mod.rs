//! The symbolic expression tree: built by the solver, printed by the renderer, parsed from people's
//! text. Knows nothing of codes.

mod build;
mod eval;
pub mod lex;
mod operand;
mod parse;
mod print;
pub mod symbols;
#[cfg(test)]
mod tests;
pub mod token;
mod tree;

pub use eval::{EvalError, Evaluator, Numbers, listed_vector, vector};
pub use parse::{Dialect, ParseError, Slash, parse, parse_equation, parse_tokens};
pub use print::GREEK;
pub use tree::{Expr, Name, Relation};
