//! BN254's scalar field. ark-bn254 has no feature that turns ark-ff's assembly on, so it is defined here.
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "ark-ff's macro writes the assembly")]

use ark_ff::fields::{Fp256, MontBackend, MontConfig};

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
pub struct Config;

pub type Fr = Fp256<MontBackend<Config, 4>>;
