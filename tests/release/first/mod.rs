//! Release 0.1.0, commit 3f7daff, with format version 1.

mod formats;
mod signatures;
mod types;

#[path = "."]
#[allow(clippy::duplicate_mod)]
mod root {
    use {ark_ff as ff, ark_poly as poly, overplace_ark as adapters};
    mod ark;
}

#[path = "."]
#[allow(clippy::duplicate_mod)]
mod v06 {
    use {ark_ff as ff, ark_poly as poly, overplace_ark::v06 as adapters};
    mod ark;
}

#[cfg(feature = "ark-05")]
#[path = "."]
#[allow(clippy::duplicate_mod)]
mod v05 {
    use {ark_ff_05 as ff, ark_poly_05 as poly, overplace_ark::v05 as adapters};
    mod ark;
}
