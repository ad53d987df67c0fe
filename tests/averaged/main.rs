//! `solver.method = "averaged"`, against resolved runs and the periodic solver.

#[path = "../common/mod.rs"]
mod common;
mod limits;
mod means;
#[allow(dead_code, unused_imports, reason = "these tests use a part")]
#[path = "../dynamics/rig.rs"]
mod rig;
mod turbines;
mod wind;

const AVERAGED: &str = "solver.method=averaged";
