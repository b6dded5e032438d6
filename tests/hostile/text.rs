//! Reading and writing text.

use overplace::TextFault::{self, *};
use overplace::{Binary16, Error, F2, Fp32, Gf2Poly, NumRing, Poly, Ring, Zn32};
use overplace_testkit::moduli::over_drawn;
use overplace_testkit::oracle::{self, trimmed};
use overplace_testkit::rings::Modular;
use overplace_testkit::{Random, Sample, alloc, on_small_stack};

fn read<R: Ring>(ring: &R, text: &str) -> Result<Vec<R::Elem>, (usize, TextFault)> {
    Poly::parse(ring, text).map(Poly::into_coeffs).map_err(|refusal| match refusal {
        Error::BadText { offset, fault, .. } => (offset, fault),
        other => panic!("{other}"),
    })
}

/// Each is 3x² − x + 5 modulo 17.
const SPELLINGS: [&str; 28] = [
    "3*x^2 + 16*x + 5",
    "3*x**2 - x + 5",
    "Poly(3*x**2 - x + 5, x, modulus=17)",
    "Poly(3*t**2 - t + 5, t, domain='ZZ')",
    "Poly(3*t**2 - t + 5, t, domain='GF(17)')",
    "3 mod 17*x**2 + 16 mod 17*x + 5 mod 17",
    "%12 = Mod(3, 17)*x^2 + Mod(16, 17)*x + Mod(5, 17)",
    "Mod(1, 17)*(3*x^2 - x + 5)",
    "3*$.1^2 + 16*$.1 + 5;",
    "Out[3]= 5 - x + 3 x^2",
    "5 + x (-1 + 3 x)",
    "(3) * (xbar^2 + 11*xbar + 13)",
    r"$3 x^{2} + 16 x + 5$",
    r"\(\displaystyle 3 \cdot \alpha_{1}^{2} - \alpha_{1} + 5 \pmod{17}\)",
    r"\frac{x^{2}}{6} - \left(x - 5\right)",
    r"\[ 3\,\mathit{xbar}^2 - \mathit{xbar} \\ &+ 5 \]",
    "\u{feff}3x² − x + 5",
    "3·λ²\u{a0}–\u{a0}λ¹ + 5λ⁰",
    "-x+5+3x^(2)",
    "+3xx1^2 + -xx1 - -5",
    "3x^2 + (-1)*x + 5 (mod 17)",
    "x^2/6 + 1/16*x + 5",
    "2(x + 1)^2 + (x - 1)(x - 4) - 1^99",
    "170000000000000000000000000000000000000000000000003 x^2 - x + 0x16",
    "1700000000\\\r\n00000003*x^2 - x + 5",
    "x^9 + 3 x x - x^9 - x + 5",
    "-2^2 + 3x^2 + x*-1 + (-3)^2",
    "3e^2 - e + 5",
];

#[test]
fn every_spelling_gives_one_polynomial_however_it_is_saved() {
    let field = Fp32::new(17).unwrap();
    for text in SPELLINGS {
        assert_eq!(read(&field, text), Ok(vec![5, 16, 3]), "{text}");
        for gap in ["\r\n", "\n    ", "\r", "\t"].into_iter().filter(|_| !text.contains("x x")) {
            let saved = format!("\u{feff}{}\r\n\r\n", text.replace(' ', gap));
            assert_eq!(read(&field, &saved), Ok(vec![5, 16, 3]), "{saved:?}");
        }
    }
}

#[test]
fn a_fault_has_its_place_and_its_cause() {
    let field = Fp32::new(17).unwrap();
    // The bar marks the place.
    let faults: [(TextFault, &[&str]); 11] = [
        (MissingTerm, &["|", " \r\n|", "x +|", "x + |+ 1", "x * |* 2", "(|)", "|^2", "- |- x"]),
        (
            MissingOperator,
            &[
                "x |2",
                "2 |3",
                "3x^2 |2x",
                "(x + 1)|2",
                "1 |000",
                "x; |x",
                "x^2 + 1\n|x + 1",
                "x^3 + x\n|x",
                " 2\n|x  + 1",
            ],
        ),
        (
            Unknown,
            &[
                "x |= 1",
                "|[1, 2]",
                "1|,000x",
                "|sqrt(2)",
                r"|\sqrt{2}",
                "x + |… + 1",
                "x|[1]",
                "|\0",
                "x|'",
                "1|_000",
            ],
        ),
        (UnmatchedBracket, &["|(x + 1", "x + 1|)", "(x + 1|}", "(x)|(x"]),
        (SecondVariable, &["x + |y", "x + |X", "x2 + |x", "x + |O(x^5)", "Poly(x, |y)"]),
        (NotAnInteger, &["|1.5x", "|1e5", "x + |.5", "|2E-3", "x^|2.0"]),
        (BadExponent, &["x^|-1", "x^|n", "x^|", "x|⁻¹", "x|ⁿ", "x^(1|/2)", "2^|18446744073709551616"]),
        (NeedsBrackets, &["1/2|x", "1/2 |(x + 1)", "x^2|^3", "x²|^2"]),
        (BadDivisor, &["1|/x", "x|/17", "x|/(1 - 1)", r"\frac{1}|{x}"]),
        (WrongModulus, &["Mod(3, |19)", "x mod |0", "Poly(x, x, modulus=|2)", "Mod(x, |x^2 + 1)"]),
        (
            TooLarge,
            &[
                "x^|268435457",
                "(x^20000)^|20000",
                "1 |+ x^200000000 x^200000000",
                "x^|99999999999999999999999999999999999999999",
            ],
        ),
    ];
    for (fault, texts) in faults {
        for text in texts {
            assert_eq!(
                read(&field, &text.replace('|', "")),
                Err((text.find('|').unwrap(), fault)),
                "{text:?}"
            );
        }
    }
    let refusal = Poly::parse(&field, "\u{feff}x² +\r\n x³ − ?");
    assert_eq!(refusal, Err(Error::BadText { offset: 19, line: 2, column: 7, fault: Unknown }));
}

#[test]
fn numbers_mean_what_their_ring_prints() {
    let (z, bits) = (NumRing::<i64>::new(), Binary16::new(0x11d).unwrap());
    assert_eq!(read(&z, "1 - x^2"), Ok(vec![1, 0, -1]));
    assert_eq!(read(&z, "9223372036854775807 - 9223372036854775808x"), Ok(vec![i64::MAX, i64::MIN]));
    assert_eq!(read(&z, "(x + 1)^66").map(|a| a[33]), Ok(7219428434016265740));
    for text in [
        "9223372036854775808",
        "2^63",
        "(x + 1)^67",
        "2^62 x + 2^62 x",
        "1 + 2^32 * 2^32",
        "-(-9223372036854775808)",
    ] {
        assert_eq!(read(&z, text).map_err(|(_, fault)| fault), Err(Overflow), "{text}");
    }
    assert_eq!(read(&z, "x mod 18446744073709551616"), Err((6, WrongModulus)));
    assert_eq!(
        [read(&bits, "2^8 x - 0xff"), read(&bits, "x + 256")],
        [Ok(vec![255, 0x1d]), Err((4, NotAnElement))]
    );
    assert_eq!([read(&F2, "3x + 2"), read(&F2, "Mod(1, 2)")], [Ok(vec![0, 1]), Ok(vec![1])]);
    assert_eq!(read(&Modular::new(2, None), "x + 3"), Err((4, NotAnElement)));
    assert_eq!(read(&Zn32::new(10).unwrap(), "x/3 + 1/5"), Err((7, BadDivisor)));
}

#[test]
fn the_limits_are_where_they_are_stated_and_cost_nothing() {
    let field = Fp32::new(17).unwrap();
    let nested = |depth: usize| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(on_small_stack(|| read(&field, &nested(TextFault::MAX_NESTING))), Ok(vec![0, 1]));
    assert_eq!(read(&field, &nested(TextFault::MAX_NESTING + 1)), Err((TextFault::MAX_NESTING, TooDeep)));
    assert_eq!("x^268435456 + 1".parse::<Gf2Poly>().map(|a| a.degree()), Ok(Some(TextFault::MAX_DEGREE)));
    let bombs = [
        "(x + 1)^200000000 + x^300000000".into(),
        "(x^200000000 + 1)^0 + ".repeat(6) + "1",
        "x^200000000 + 1 + y".into(),
    ];
    for text in bombs {
        let (outcome, peak) = alloc::peak_bytes(|| read(&field, &text));
        assert!(matches!(outcome, Err((_, TooLarge | SecondVariable))) && peak < 1 << 12, "{text}: {peak}");
    }
}

/// A quadratic reader would take hours.
#[test]
fn a_long_sum_is_read_in_any_order() {
    let (field, n) = (Fp32::new(998244353).unwrap(), 200_000);
    let text: String = (0..n).map(|i| format!(" + ({i})*x^{i} + x^{n} - x^{n}")).collect();
    assert_eq!(read(&field, &text), Ok((0..n).collect()));
    assert_eq!(read(&field, &"998244353".repeat(100_000)), Ok(vec![]));
}

fn reads_back<R: Sample<Elem: std::fmt::Display>>(r: &R, random: &mut Random) {
    let len = random.up_to(30);
    let a = Poly::new(r, random.poly(r, len)).unwrap();
    let name = random.pick(&["t", "e", "E1", "x_2", "b1", "θ", "xbar"]);
    for text in [a.to_string(), format!("{a:^999.2}"), a.display_in(name).to_string()] {
        assert!(Poly::parse(r, &text).as_ref() == Ok(&a), "{text}");
    }
}

#[test]
fn whatever_is_printed_reads_back() {
    let random = &mut Random::named(module_path!());
    over_drawn::<u32>(module_path!(), |_, ring| reads_back(ring, random));
    over_drawn::<u64>(module_path!(), |_, ring| reads_back(ring, random));
    for degree in (1..=16).cycle().take(200) {
        reads_back(&Binary16::of_degree(degree).unwrap(), random);
        reads_back(&overplace::F2_60, random);
        reads_back(&NumRing::<i64>::new(), random);
        reads_back(&NumRing::<std::num::Wrapping<u64>>::new(), random);
        let bits = random.bit_len(400);
        let a = Gf2Poly::new(random.packed(bits));
        let read =
            [a.to_string(), format!("{a:#x}"), format!("{a:#0200X}\r\n"), a.display_in("D").to_string()]
                .map(|text| text.parse());
        assert!(
            read.into_iter()
                .chain([Gf2Poly::from_hex(&format!("{a:x}"))])
                .all(|read| read.as_ref() == Ok(&a))
        );
    }
}

#[test]
fn a_width_pads_and_nothing_cuts() {
    let (field, packed) = (Fp32::new(17).unwrap(), Gf2Poly::new(vec![0x11b, 1]));
    let a = Poly::from_signed(&field, &[1, 3]);
    assert_eq!(
        format!("{a:8}|{a:>8}|{a:·^9}|{a:3.1}|{:>4}", Gf2Poly::x()),
        "3x + 1  |  3x + 1|·3x + 1··|3x + 1|   x"
    );
    assert_eq!(
        format!("{packed:x} {:#06x} {}", Gf2Poly::zero(), a.display_in("e2")),
        "1000000000000011b 0x0000 3*e2 + 1"
    );
    assert_eq!(
        [Gf2Poly::from_hex("0x1_0000 0000\n0000011B"), "0b101".parse()],
        [Ok(packed), Ok(Gf2Poly::new(vec![5]))]
    );
    let faults = [Gf2Poly::from_hex(""), Gf2Poly::from_hex("11g"), "0x11b + x".parse(), "x + 0x11b".parse()];
    let place = |outcome| {
        if let Err(Error::BadText { offset, fault, .. }) = outcome { Some((offset, fault)) } else { None }
    };
    assert_eq!(
        faults.map(place),
        [(0, MissingTerm), (2, Unknown), (6, Unknown), (4, NotAnElement)].map(Some)
    );
}

/// Returns a random expression, and its coefficients by the oracle.
fn expression<R: Sample>(r: &R, random: &mut Random, depth: usize) -> (String, Vec<R::Elem>) {
    if depth == 0 || random.up_to(5) == 0 {
        let number = random.bits() >> random.pick(&[0, 40, 62]);
        return if random.up_to(1) == 0 {
            ("x".into(), vec![r.zero(), r.one()])
        } else {
            (number.to_string(), vec![r.element(number)])
        };
    }
    let ((s, a), (t, b)) = (expression(r, random, depth - 1), expression(r, random, depth - 1));
    let sum = |sign: R::Elem| overplace_testkit::euclid::add_product(r, &a, sign, [&b, &[r.one()]]);
    match random.up_to(4) {
        0 => (format!("{s} + {t}"), sum(r.one())),
        1 => (format!("{s}{}({t})", random.pick(&["-", " − "])), sum(r.neg(r.one()))),
        2 => (format!("({s}){}{{{t}}}", random.pick(&["", " ", "*", r"\cdot"])), oracle::mul(r, &a, &b)),
        3 => (format!("-({s})^0 * -({t})"), b),
        _ => (
            format!("({s}){}", random.pick(&["^3", "**3", "³", "^{3}"])),
            oracle::mul(r, &a, &oracle::mul(r, &a, &a)),
        ),
    }
}

/// `OVERPLACE_CASES` makes it longer.
#[test]
fn random_and_damaged_texts() {
    const PIECES: [&str; 24] = [
        "x", "y", "0", "7", "+", "-", "*", "/", "^", "²", "(", ")", "{", "}", "\\", "\n", " ", ",", "$", "_",
        "0x", "mod", "Mod(", r"\frac",
    ];
    let (random, z) = (&mut Random::named(module_path!()), NumRing::<i64>::new());
    let mut outcomes = [0; 2];
    for _ in 0..40 * overplace_testkit::cases::cases() {
        let ring = Zn32::new(random.modulus()).unwrap();
        let (text, expected) = expression(&ring, random, 4);
        assert_eq!(read(&ring, &text), Ok(trimmed(&ring, &expected)), "{text}");
        for _ in 0..20 {
            let mut chars: Vec<String> = [&text[..], random.pick(&SPELLINGS)][random.up_to(1)]
                .chars()
                .take(90)
                .map(String::from)
                .collect();
            for _ in 0..=random.up_to(3) {
                let place = random.up_to(chars.len() - 1);
                chars[place] =
                    [random.pick(&PIECES).into(), String::new(), chars[place].clone() + random.pick(&PIECES)]
                        [random.up_to(2)]
                    .clone();
            }
            // A long number may have become an exponent: one that is allowed, but slow.
            let damaged = chars.concat();
            if damaged
                .replace("**", "^")
                .split('^')
                .skip(1)
                .map(|rest| rest.trim_start_matches([' ', '\n', '(', '{']))
                .map(|rest| rest.chars().take(6).filter(char::is_ascii_digit).count().saturating_sub(1))
                .sum::<usize>()
                > 3
            {
                continue;
            }
            let (bytes, packed) = (Poly::parse(&F2, &damaged), damaged.parse::<Gf2Poly>());
            assert!(
                damaged.contains("0x")
                    || damaged.contains("0b")
                    || bytes.map(|a| Gf2Poly::try_from(&a).unwrap()) == packed,
                "{damaged}"
            );
            let (found, exact) = (read(&ring, &damaged), read(&z, &damaged));
            assert!(found.as_ref().err().is_none_or(|&(offset, _)| damaged.is_char_boundary(offset)));
            outcomes[usize::from(found.is_ok())] += 1;
            if let Ok(exact) = exact {
                assert_eq!(found, Ok(Poly::from_signed(&ring, &exact).into_coeffs()), "{damaged}");
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}
