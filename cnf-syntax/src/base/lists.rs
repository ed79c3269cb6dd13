//! Plain ways to fill a `Vec`, for the crates that every user compiles.
//!
//! `collect` and `extend` make the compiler instantiate a dozen functions at each call, to choose
//! among fast paths that an unoptimized macro gains little from. These need about four.

/// Stands in for `collect` into a `Vec`.
pub trait Listed: IntoIterator + Sized {
    /// The items, in order.
    fn listed(self) -> Vec<Self::Item>;
}

impl<I: IntoIterator> Listed for I {
    fn listed(self) -> Vec<I::Item> {
        let mut items = self.into_iter();
        let mut list = Vec::with_capacity(items.size_hint().0);
        #[expect(clippy::while_let_on_iterator, reason = "`for` adds an instance")]
        while let Some(item) = items.next() {
            list.push(item);
        }
        list
    }
}

/// Stands in for `extend` on a `Vec`.
pub trait PushAll<T> {
    /// Appends the items, in order.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
