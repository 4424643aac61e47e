//! `blockflow completions`

use clap::{Arg, Command};
use clap_complete::Shell;

use super::output;
use crate::bounds::BOUNDS;
use crate::formats::words;
use crate::heuristics;
use crate::model::{Objective, Result, Robot};
use crate::search::branch_and_bound::{NO_INITIAL, NodeOrder};
use crate::search::catalogue;

pub fn run(program: Command, shell: Shell) -> Result<()> {
    let mut program = program.mut_subcommands(|command| command.mut_args(with_ids));
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "blockflow", &mut script);
    output::print(script)
}

/// The parser itself takes any text for these flags, since the solver's refusal can say which ids fit the instance.
fn with_ids(flag: Arg) -> Arg {
    // Clap keeps only static text.
    let kept = |id: String| &*id.leak();
    let ids: Vec<&str> = match flag.get_long() {
        Some("method") => catalogue::methods().into_iter().map(|method| kept(method.id)).collect(),
        Some("initial") => heuristics::all().into_iter().map(|start| kept(start.id)).chain([NO_INITIAL]).collect(),
        Some("bound") => BOUNDS.iter().map(|bound| bound.id).collect(),
        Some("node-order") => NodeOrder::ALL.map(NodeOrder::id).into(),
        Some("objective" | "then") => Objective::ALL.map(Objective::id).into(),
        Some("robot") => [Robot::Relaxed, Robot::Single].map(words::robot_id).into(),
        _ => return flag,
    };
    flag.value_parser(ids)
}
