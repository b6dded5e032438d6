//! Links the library with no standard library and no allocator. `cargo xtask portability` builds it.
//!
//! A crate that needed `std` would clash with the panic handler here, and one that needed `alloc`
//! would find no allocator.
#![no_std]
#![no_main]

use core::hint::black_box;

use overplace_remainder::{Error, F2_60, Fp32};

fn all_right() -> Result<bool, Error> {
    let field = Fp32::new(black_box(17))?;
    let (mut r, mut c, mut series, mut values): ([u32; 2], [u32; 3], [u32; 3], [u32; 3]) = Default::default();
    let (mut transformed, mut words, mut bits): ([u32; 3], [u64; 2], [u64; 1]) = ([1; 3], [0; 2], [0]);
    overplace_remainder::rem(&field, &mut r, &[5, 2, 0, 1], &mut [1, 0, 1], &mut [])?;
    overplace_inplace_mul::mul(&field, &mut c, &[1, 2], &[3, 4], &mut [])?;
    overplace_toeplitz::series_inverse(&field, &mut series, &mut [2, 1], &mut [])?;
    overplace_multipoint::evaluate(&field, &mut values, &[1, 0, 1], &[0, 1, 2], &mut [])?;
    overplace_ntt::tft(&field, &mut transformed)?;
    overplace_gf2x::mul(&mut words, &[0b11], black_box(&[0b11]), &mut [])?;
    overplace_remainder::gf2::rem(&mut bits, &[0b10000], &mut [0b111], &mut [])?;
    let (mut exp, mut gcd): ([u32; 4], [u32; 3]) = ([0; 4], [16, 0, 1]);
    overplace_series::exp(&field, &mut exp, &mut [0, 1], &mut [])?;
    overplace_gcd::gcd(&field, &mut gcd, &mut [2, 2], &mut [])?;
    let mut binary: [u64; 1] = [0b11];
    overplace_ring::slices::scale_assign(&F2_60, &mut binary, black_box(0b11))?;
    Ok(r == [5, 1]
        && binary == [0b101]
        && (exp, gcd) == ([1, 1, 9, 3], [1, 1, 0])
        && [c, series, values, transformed] == [[3, 10, 8], [9, 4, 15], [1, 2, 5], [13, 4, 1]]
        && (words, bits) == ([0b101, 0], [0b10]))
}

#[cfg(target_os = "none")]
mod entry {
    #[unsafe(no_mangle)]
    extern "C" fn _start() -> ! {
        core::hint::black_box(super::all_right() == Ok(true));
        panic!()
    }

    #[panic_handler]
    fn halt(_: &core::panic::PanicInfo) -> ! {
        loop {}
    }
}

/// On a host, the C library starts the program and lends it `memcpy`.
#[cfg(not(target_os = "none"))]
mod entry {
    // SAFETY: C's `abort` takes nothing and never returns.
    #[link(name = "c")]
    unsafe extern "C" {
        safe fn abort() -> !;
    }

    #[unsafe(no_mangle)]
    extern "C" fn main() -> core::ffi::c_int {
        (super::all_right() != Ok(true)).into()
    }

    /// The prebuilt `core` names this, though nothing here unwinds.
    #[unsafe(no_mangle)]
    extern "C" fn rust_eh_personality() {}

    #[panic_handler]
    fn halt(_: &core::panic::PanicInfo) -> ! {
        abort()
    }
}
