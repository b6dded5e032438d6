//! Which instruction sets the CPU has.

use core::fmt;

use crate::Error;

/// A set of vector instructions. Every back end gives the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any CPU.
    Portable,
    /// x86-64 with AVX2, BMI2 and PCLMUL.
    Avx2,
    /// x86-64 with AVX-512 F, DQ, BW and VL. It also uses IFMA, VPCLMULQDQ and GFNI where present.
    Avx512,
}

impl Backend {
    /// Returns the fastest back end that this CPU runs.
    pub fn detect() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// Returns every back end that this CPU runs, slowest first.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::Backend;
    /// assert_eq!(Backend::available().next(), Some(Backend::Portable));
    /// ```
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Portable, Self::Avx2, Self::Avx512].into_iter().filter(|backend| backend.is_available())
    }

    /// Returns whether this CPU runs the back end.
    pub fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            Self::Avx2 => has::avx2(),
            Self::Avx512 => has::avx2() && has::avx512(),
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512",
        })
    }
}

/// Proof that the CPU runs a back end: only the checked constructors make one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu {
    backend: Backend,
    ifma: bool,
}

impl Cpu {
    /// Returns the fastest back end.
    pub fn detect() -> Self {
        Self::checked(Backend::detect())
    }

    /// Returns `backend`, or [`Error::UnsupportedBackend`].
    pub fn new(backend: Backend) -> Result<Self, Error> {
        if backend.is_available() {
            Ok(Self::checked(backend))
        } else {
            Err(Error::UnsupportedBackend { backend })
        }
    }

    fn checked(backend: Backend) -> Self {
        Self { backend, ifma: backend == Backend::Avx512 && has::ifma() }
    }

    /// Returns the back end.
    #[inline]
    pub fn backend(self) -> Backend {
        self.backend
    }

    /// Returns whether the back end is AVX-512 and the CPU has VPCLMULQDQ.
    #[inline]
    pub fn has_vpclmul(self) -> bool {
        self.backend == Backend::Avx512 && has::vpclmul()
    }

    /// Returns whether the back end is AVX-512 and the CPU has GFNI and VBMI.
    #[inline]
    pub fn has_gfni(self) -> bool {
        self.backend == Backend::Avx512 && has::gfni()
    }

    /// Returns the same CPU, held to AVX2 at most.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline]
    pub(crate) fn narrowed(self) -> Self {
        if self.backend == Backend::Avx512 { Self { backend: Backend::Avx2, ifma: false } } else { self }
    }

    /// Returns whether the back end is AVX-512 and the CPU has IFMA.
    #[inline]
    pub fn has_ifma(self) -> bool {
        self.ifma
    }
}

macro_rules! features {
    ($($name:ident: $($feature:tt),+;)+) => {
        $(pub fn $name() -> bool {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            {
                cpufeatures::new!(probe, $($feature),+);
                probe::get()
            }
            #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
            false
        })+
    };
}

mod has {
    features! {
        avx2: "avx2", "bmi2", "pclmulqdq";
        vpclmul: "vpclmulqdq";
        gfni: "gfni", "avx512vbmi";
        avx512: "avx512f", "avx512dq", "avx512bw", "avx512vl";
        ifma: "avx512ifma";
    }
}

#[test]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
fn narrowing_never_widens() {
    for backend in Backend::available() {
        let expected = if backend == Backend::Portable { backend } else { Backend::Avx2 };
        assert_eq!(Cpu::new(backend).unwrap().narrowed().backend(), expected);
    }
}
