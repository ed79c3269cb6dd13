//! Times rivals in turn, so that a noisy moment costs them alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Runs once, and says whether its answer was the expected one.
pub type Contender<'a> = &'a dyn Fn() -> bool;

const LEAST_ROUNDS: usize = 5;
const LEAST_TIME: Duration = Duration::from_secs(5);
/// A quick contender repeats for this long in each round, so that it runs warm.
const TURN: Duration = Duration::from_millis(20);

/// The best time of each.
pub fn race(contenders: &[Contender<'_>]) -> Vec<Duration> {
    let mut best = vec![Duration::MAX; contenders.len()];
    let (began, mut rounds) = (Instant::now(), 0);
    while rounds < LEAST_ROUNDS || began.elapsed() < LEAST_TIME {
        for (contender, best) in contenders.iter().zip(&mut best) {
            let turn = Instant::now();
            while turn.elapsed() < TURN {
                let start = Instant::now();
                assert!(black_box(contender)(), "a contender gave the wrong answer");
                *best = start.elapsed().min(*best);
            }
        }
        rounds += 1;
    }
    best
}

/// Prints one line for each peer: its name, the least speed-up aimed for, and how to run it.
pub fn compare(
    work: &str,
    bytes: usize,
    ours: Contender<'_>,
    peers: &[(&str, f64, Contender<'_>)],
) {
    let contenders: Vec<Contender<'_>> = std::iter::once(ours)
        .chain(peers.iter().map(|peer| peer.2))
        .collect();
    let times = race(&contenders);
    println!(
        "{work}: {:.2?}, {:.1} MB/s",
        times[0],
        bytes as f64 / 1e6 / times[0].as_secs_f64()
    );
    for (&(name, target, _), time) in peers.iter().zip(&times[1..]) {
        let ratio = time.as_secs_f64() / times[0].as_secs_f64();
        println!(
            "    {name}: {time:.2?}; we are {ratio:.2}× as fast (target {target}×{})",
            missed(ratio >= target)
        );
    }
}

pub fn missed(is_met: bool) -> &'static str {
    if is_met { "" } else { ", MISSED" }
}
