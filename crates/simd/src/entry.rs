//! The functions that switch instructions on. Each kernel has its own, so a profile shows it by name.
//!
//! A symbol's name leaves out generic arguments. If all kernels entered through one generic function, they would
//! share one name. So [`enter!`](crate::enter) declares a type in the calling function, and the symbol reads
//! `<two_layers::Kernel as Entry>::avx512`.

/// Calls the macro `$each` with the name and the features of each set of instructions that this target has.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[doc(hidden)]
#[macro_export]
macro_rules! feature_sets {
    ($each:ident) => {
        $crate::$each! {
            avx2: "avx2,bmi2",
            avx2_fma: "avx2,bmi2,fma",
            avx512: "avx2,bmi2,avx512f,avx512dq,avx512bw,avx512vl",
            avx512_ifma: "avx2,bmi2,avx512f,avx512dq,avx512bw,avx512vl,avx512ifma",
            clmul: "avx2,bmi2,pclmulqdq",
            clmul_256: "avx2,bmi2,pclmulqdq,vpclmulqdq",
            clmul_512: "avx2,bmi2,pclmulqdq,avx512f,avx512dq,avx512bw,avx512vl,vpclmulqdq",
            gfni_256: "avx2,bmi2,pclmulqdq,vpclmulqdq,gfni",
            gfni_512: "avx2,bmi2,vpclmulqdq,avx512f,avx512dq,avx512bw,avx512vl,avx512vbmi,gfni",
        }
    };
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[doc(hidden)]
#[macro_export]
macro_rules! feature_sets {
    ($each:ident) => {
        $crate::$each! { pmull: "aes", }
    };
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
#[doc(hidden)]
#[macro_export]
macro_rules! feature_sets {
    ($each:ident) => {
        $crate::$each! {}
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! declare_entries {
    ($($name:ident: $features:literal,)*) => {$(
        /// Runs `body`, compiled for some more instructions.
        ///
        /// # Safety
        #[doc = concat!("The CPU must have `", $features, "`.")]
        unsafe fn $name<T>(body: impl FnOnce() -> T) -> T;
    )*};
}

#[doc(hidden)]
#[macro_export]
macro_rules! define_entries {
    ($($name:ident: $features:literal,)*) => {
        #[inline(never)]
        fn plain<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
        $(#[target_feature(enable = $features)]
        unsafe fn $name<T>(body: impl FnOnce() -> T) -> T {
            body()
        })*
    };
}

/// One kernel's ways into each set of instructions.
///
/// # Safety
/// Each function may switch on only the features that it is documented to need. [`enter!`](crate::enter) does so.
pub unsafe trait Entry {
    /// Runs `body` in a function of its own, with no more instructions than the target has.
    fn plain<T>(body: impl FnOnce() -> T) -> T;

    feature_sets!(declare_entries);
}

/// `enter!(proof, || …)` runs the closure with the instructions that `proof` stands for switched on.
///
/// Whatever the closure calls must be `#[inline(always)]`, to be compiled for those instructions too.
#[doc(hidden)]
#[macro_export]
macro_rules! enter {
    ($proof:expr, $($body:tt)+) => {{
        struct Kernel;
        // SAFETY: the declarations and the definitions take their features from one list.
        unsafe impl $crate::raw::Entry for Kernel {
            $crate::feature_sets!(define_entries);
        }
        $proof.enter(Kernel, #[inline(always)] $($body)+)
    }};
}
