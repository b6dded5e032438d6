//! What the second release adds to the first. It keeps format version 1.

mod signatures;
mod types;
mod values;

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
