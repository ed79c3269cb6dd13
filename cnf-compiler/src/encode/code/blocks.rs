//! Lays a graph out as Rust code, which has no `goto`.
//!
//! The nodes go in reverse postorder, each after the end of a labelled block that holds all the
//! earlier ones. A forward edge is then a `break`. A backward edge goes round an outer loop,
//! to a `match` that breaks to its target.

use std::fmt::Write;

/// The code of one node, given the statement that jumps to any of its successors. It must diverge.
pub(crate) type Body<'f> = &'f dyn Fn(u32, &dyn Fn(u32) -> String) -> String;

/// An expression that runs the graph from `start`, and never ends but by `return`.
///
/// A node that is its own successor is better off with a loop in its body.
pub(crate) fn lay_out(successors: &[Vec<u32>], start: u32, body: Body<'_>) -> String {
    let order = reverse_postorder(successors, start);
    let mut place = vec![0; successors.len()];
    for (number, &node) in order.iter().enumerate() {
        place[node as usize] = number;
    }
    let is_backward = |from: u32, to: u32| place[to as usize] <= place[from as usize];
    let mut heads = vec![start];
    for &from in &order {
        for &to in &successors[from as usize] {
            if is_backward(from, to) && !heads.contains(&to) {
                heads.push(to);
            }
        }
    }

    let mut code = String::from("let mut __head = 0_u32; '__top: loop {\n");
    for node in order.iter().rev() {
        _ = write!(code, "'__{node}: {{ ");
    }
    code += "match __head { ";
    for (number, head) in heads.iter().enumerate().skip(1) {
        _ = write!(code, "{number} => break '__{head}, ");
    }
    _ = write!(code, "_ => break '__{start} }}");
    for &from in &order {
        let jump = |to: u32| match heads.iter().position(|&head| head == to) {
            Some(number) if is_backward(from, to) => {
                format!("{{ __head = {number}; continue '__top }}")
            }
            _ => format!("break '__{to}"),
        };
        _ = write!(code, " }}\n{}", body(from, &jump));
    }
    code + "\n}"
}

fn reverse_postorder(successors: &[Vec<u32>], start: u32) -> Vec<u32> {
    let (mut order, mut path) = (Vec::new(), vec![(start, 0)]);
    let mut is_seen = vec![false; successors.len()];
    is_seen[start as usize] = true;
    while let Some((node, edge)) = path.pop() {
        let Some(&next) = successors[node as usize].get(edge) else {
            order.push(node);
            continue;
        };
        path.push((node, edge + 1));
        if !std::mem::replace(&mut is_seen[next as usize], true) {
            path.push((next, 0));
        }
    }
    order.reverse();
    order
}
