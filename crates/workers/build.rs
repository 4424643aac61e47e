//! Gives the build its id: a hash of all that a worker is made from. The page's own code is no part of it, so a
//! change there rebuilds no worker.

use std::hash::{DefaultHasher, Hasher};
use std::path::Path;
use std::{env, fs, io};

const SOURCES: [&str; 8] = [
    "Cargo.toml",
    "Cargo.lock",
    "package-lock.json",
    "src",
    "www/workers",
    "crates/workers",
    "crates/solver-worker",
    "crates/files-worker",
];

fn digest(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if path.is_file() {
        return fs::read(path).map(|bytes| hasher.write(&bytes));
    }
    let mut entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    // An editor's lock files are links to nowhere.
    entries.retain(|entry| entry.exists());
    entries.sort();
    entries.iter().try_for_each(|entry| digest(entry, hasher))
}

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    hasher.write(env::var("PROFILE").unwrap_or_default().as_bytes());
    for source in SOURCES.map(|source| Path::new("../..").join(source)) {
        println!("cargo::rerun-if-changed={}", source.display());
        digest(&source, &mut hasher)?;
    }
    // scripts/lib/finish.js finds the id in the program by this form.
    println!("cargo::rustc-env=BLOCKFLOW_BUILD=build-{:016x}", hasher.finish());
    Ok(())
}
