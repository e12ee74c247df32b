//! The built-in templates as `build.rs` compiled them.

use super::language::Operation;
use minijinja::machinery::{Instructions, eval, make_string_output};
use minijinja::{AutoEscape, Environment, Value};
use std::collections::BTreeMap;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

/// The operations of each of [`super::BUILT_IN`]; empty for a file that was not compiled.
const STORED: &[&[u8]] = include!(concat!(env!("OUT_DIR"), "/compiled.rs"));

/// For each built-in file, whether it has been used, and its instructions once they are kept.
pub struct Compiled(Vec<(AtomicBool, OnceLock<Option<Box<Instructions<'static>>>>)>);

impl Compiled {
    pub fn new() -> Self {
        Compiled(STORED.iter().map(|_| Default::default()).collect())
    }

    /// Renders the built-in file with this index. `None` if it was not compiled, or if it fails, since
    /// only its source can tell where.
    ///
    /// A short run uses most templates once, and pays for every page of memory that it touches. So
    /// one is kept only from its second use, and until then each leaves its room to the next.
    pub fn fill(&self, index: usize, environment: &Environment, context: Value) -> Option<String> {
        let (is_used, kept) = &self.0[index];
        let instructions = match is_used.swap(true, Ordering::Relaxed) {
            true => kept.get_or_init(|| load(index).map(Box::new)).as_deref()?,
            false => &load(index)?,
        };
        let (mut text, blocks) = (String::new(), BTreeMap::new());
        let out = &mut make_string_output(&mut text);
        eval(environment, instructions, context, &blocks, out, AutoEscape::None).ok()?;
        Some(text)
    }
}

/// The instructions of the built-in file with this index, if it was compiled.
fn load(index: usize) -> Option<Instructions<'static>> {
    let mut rest = *STORED.get(index).filter(|stored| !stored.is_empty())?;
    let mut instructions = Instructions::new(super::BUILT_IN[index].0, "");
    while !rest.is_empty() {
        let operation: Operation;
        (operation, rest) = postcard::take_from_bytes(rest).ok()?;
        instructions.add(operation.into_instruction());
    }
    Some(instructions)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Givens, Sheet};
    use crate::render::{Options, Renderer};
    use std::path::Path;

    #[test]
    fn all_the_wording_is_compiled_ahead() {
        for ((name, _), stored) in super::super::BUILT_IN.iter().zip(STORED) {
            assert_eq!(name.ends_with(".md"), !stored.is_empty(), "{name}");
        }
    }

    #[test]
    fn a_sheet_reads_the_same_and_needs_no_source() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        for name in ["math3411", "gf27", "mit-notes", "reed-solomon"] {
            let sheet =
                Sheet::read(&root.join(format!("exercises/{name}.toml")), &Givens::default());
            let trace = crate::solve::solve(&sheet.unwrap().resolve(None).unwrap());
            let renderer =
                |templates| Renderer::new(Options { templates, ..Options::default() }).unwrap();
            let (compiled, from_source) = (renderer(None), renderer(Some(root.join("templates"))));
            assert!(
                compiled.render(&trace).unwrap() == from_source.render(&trace).unwrap(),
                "{name}"
            );
            let loaded = compiled.templates.environment.templates().map(|(name, _)| name);
            assert_eq!(loaded.collect::<Vec<_>>(), [""; 0], "{name}");
        }
    }
}
