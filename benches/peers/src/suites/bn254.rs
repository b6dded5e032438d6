//! BN254's two fields. ark-bn254 has no feature that turns ark-ff's assembly on, so they are defined here.
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, reason = "ark-ff's macro writes the assembly")]

use ark_ff::fields::{Fp256, MontBackend, MontConfig};

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
pub struct Config;

pub type Fr = Fp256<MontBackend<Config, 4>>;

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088696311157297823662689037894645226208583"]
#[generator = "3"]
pub struct BaseConfig;

pub type Fq = Fp256<MontBackend<BaseConfig, 4>>;
