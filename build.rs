//! Embeds every file under `templates/`, and compiles those that hold wording.

#[path = "src/render/templates/language.rs"]
mod language;

use language::Operation;
use minijinja::machinery::get_compiled_template;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, prefix: &str, files: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name.ends_with('~') {
            continue;
        }
        if entry.path().is_dir() {
            collect(&entry.path(), &format!("{prefix}{name}/"), files)?;
        } else {
            files.push((format!("{prefix}{name}"), entry.path()));
        }
    }
    Ok(())
}

/// A template's operations, or `None` if one of them cannot be stored.
fn compiled(name: &str, source: &str) -> Result<Option<Vec<u8>>, Box<dyn Error>> {
    let (environment, source) = (language::bare()?, source.replace("\r\n", "\n"));
    let template = environment.template_from_named_str(name, &source)?;
    let instructions = &get_compiled_template(&template).instructions;
    let mut bytes = Vec::new();
    for instruction in (0..).map_while(|i| instructions.get(i)) {
        let Some(operation) = Operation::of(instruction) else { return Ok(None) };
        bytes.extend(postcard::to_allocvec(&operation).map_err(|error| error.to_string())?);
    }
    Ok(Some(bytes))
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=templates");
    let mut files = Vec::new();
    collect(&env::current_dir()?.join("templates"), "", &mut files)?;
    files.sort();
    let (mut sources, mut stored) = (String::new(), String::new());
    for (name, path) in &files {
        let is_wording = name.ends_with(".md");
        let bytes = if is_wording { compiled(name, &fs::read_to_string(path)?)? } else { None };
        sources += &format!("({name:?}, include_bytes!({path:?})),\n");
        stored += &format!("b\"{}\",\n", bytes.unwrap_or_default().escape_ascii());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    fs::write(out.join("templates.rs"), format!("&[{sources}]"))?;
    Ok(fs::write(out.join("compiled.rs"), format!("&[{stored}]"))?)
}
