//! The built-in templates as `build.rs` compiled them.

use super::language::Operation;
use minijinja::machinery::{
    Instruction, Instructions, eval, get_compiled_template, make_string_output,
};
use minijinja::{AutoEscape, Environment, Value};
use std::collections::BTreeMap;

/// The operations of each of [`super::BUILT_IN`]; empty for a file that was not compiled.
const STORED: &[&[u8]] = include!(concat!(env!("OUT_DIR"), "/compiled.rs"));

/// Runs the compiled templates.
pub struct Compiled {
    discard: Instruction<'static>,
}

impl Compiled {
    pub fn new(environment: &Environment) -> Option<Self> {
        let import = environment.template_from_str("<% from a import b %>").ok()?;
        let instructions = &get_compiled_template(&import).instructions;
        (0..).map_while(|i| instructions.get(i)).find_map(|instruction| match instruction {
            Instruction::BeginCapture(mode) => {
                Some(Compiled { discard: Instruction::BeginCapture(*mode) })
            }
            _ => None,
        })
    }

    /// Renders the built-in file with this index. `None` if it was not compiled, or if it fails, since
    /// only its source can tell where.
    pub fn fill(&self, index: usize, environment: &Environment, context: Value) -> Option<String> {
        let mut rest = *STORED.get(index).filter(|stored| !stored.is_empty())?;
        let mut instructions = Instructions::new(super::BUILT_IN[index].0, "");
        while !rest.is_empty() {
            let operation: Operation;
            (operation, rest) = postcard::take_from_bytes(rest).ok()?;
            instructions.add(operation.into_instruction(&self.discard));
        }
        let (mut text, blocks) = (String::new(), BTreeMap::new());
        let out = &mut make_string_output(&mut text);
        eval(environment, &instructions, context, &blocks, out, AutoEscape::None).ok()?;
        Some(text)
    }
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
    fn a_sheet_reads_the_same_and_needs_the_source_only_of_what_is_included() {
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
            for (loaded, _) in compiled.templates.environment.templates() {
                assert!(loaded.starts_with("words/"), "{name} fell back on {loaded}");
            }
        }
    }
}
