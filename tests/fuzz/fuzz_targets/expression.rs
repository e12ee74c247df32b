//! The readers of values, through keys that take an element, a polynomial, a word or a list.
#![no_main]

use longhand::Sheet;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let tasks: [(&str, &str, &[(&str, &str)]); 8] = [
        ("calc", "expression", &[("field", "9")]),
        ("divide", "by", &[("polynomial", "x^5 + 1")]),
        ("cosets", "modulus", &[("n", "7")]),
        ("system", "matrix", &[("field", "4")]),
        ("encode", "message", &[("n", "15"), ("t", "2")]),
        ("encode", "message", &[("code", "rs"), ("field", "32"), ("n", "5"), ("k", "3")]),
        ("encode", "message", &[("code", "rs"), ("n", "15"), ("k", "3"), ("elements", "hex")]),
        ("decode", "errors", &[("n", "7"), ("t", "1"), ("message", "1011")]),
    ];
    for (task, key, others) in tasks {
        let keys = others.iter().copied().chain([(key, text), ("detail", "brief")]);
        if let Err(error) = Sheet::task(task, keys).and_then(|sheet| sheet.solve()) {
            error.report();
        }
    }
});
