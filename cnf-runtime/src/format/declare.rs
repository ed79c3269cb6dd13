//! The macros that declare ids, records and tables.

/// Declares a typed index. It indexes slices and vectors directly.
///
/// The functions are always inlined, because the compiler runs unoptimized inside the macro.
#[doc(hidden)]
#[macro_export]
macro_rules! id {
    ($(#[$doc:meta])* $vis:vis struct $name:ident;) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        $vis struct $name(pub u32);

        #[allow(dead_code, reason = "not every id needs every function")]
        impl $name {
            /// Stands for no id, where an `Option` would double the size of a table.
            pub const NONE: Self = Self(u32::MAX);

            /// The id at this place. The limits on tables keep places within 32 bits.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its place.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids.
            #[inline(always)]
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count as u32).map(Self)
            }
        }

        $crate::id!(@index $name [T]);
        $crate::__with_alloc!({ $crate::id!(@index $name $crate::__private::Vec<T>); });
    };
    (@index $name:ident $list:ty) => {
        impl<T> ::core::ops::Index<$name> for $list {
            type Output = T;

            #[inline(always)]
            fn index(&self, id: $name) -> &T {
                &(self as &[T])[id.0 as usize]
            }
        }

        impl<T> ::core::ops::IndexMut<$name> for $list {
            #[inline(always)]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut (self as &mut [T])[id.0 as usize]
            }
        }
    };
}

/// Lets 32-bit ids be fields of tables and records, and be records by themselves.
macro_rules! scalar {
    ($($name:ident),*) => {$(
        impl $crate::format::Record for $name {
            type Bytes = [u8; 4];
            type View<'t> = Self;

            #[inline(always)]
            fn view(bytes: &[u8; 4]) -> Self {
                scalar!(@wrap $name u32::from_le_bytes(*bytes))
            }

            #[cfg(feature = "alloc")]
            #[inline]
            fn write(&self, out: &mut alloc::vec::Vec<u8>) {
                out.extend_from_slice(&scalar!(@unwrap $name self).to_le_bytes());
            }
        }

        impl $crate::format::Stored<'_, $name> {
            /// Reads one as a field of a table.
            pub const fn read(reader: &mut $crate::format::Reader<'_>) -> $name {
                scalar!(@wrap $name reader.number())
            }
        }

        record!(@readers $name);
    )*};
    (@wrap u32 $number:expr) => { $number };
    (@wrap $name:ident $number:expr) => { $name($number) };
    (@unwrap u32 $value:ident) => { $value };
    (@unwrap $name:ident $value:ident) => { $value.0 };
}

/// Declares a record of fixed size.
///
/// The compiler fills in the struct. An engine gets a [`Stored`](super::Stored) view, with a
/// method of the same name for each field, so it loads only the fields that it asks for.
macro_rules! record {
    ($(#[$doc:meta])* pub struct $name:ident { $($(#[$about:meta])* $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name {
            $($(#[$about])* pub $field: $type,)*
        }

        impl $crate::format::Record for $name {
            type Bytes = [u8; 0 $(+ size_of::<<$type as $crate::format::Record>::Bytes>())*];
            type View<'t> = $crate::format::Stored<'t, Self>;

            #[inline(always)]
            fn view(bytes: &Self::Bytes) -> Self::View<'_> {
                $crate::format::Stored(bytes)
            }

            #[cfg(feature = "alloc")]
            #[inline]
            fn write(&self, out: &mut alloc::vec::Vec<u8>) {
                $($crate::format::Record::write(&self.$field, out);)*
            }
        }

        impl<'t> $crate::format::Stored<'t, $name> {
            record!(@getters 0; $($(#[$about])* $field: $type,)*);
        }

        record!(@readers $name);
    };
    (@getters $offset:expr;) => {};
    (@getters $offset:expr; $(#[$about:meta])* $field:ident: $type:ty, $($rest:tt)*) => {
        $(#[$about])*
        #[inline(always)]
        pub fn $field(self) -> <$type as $crate::format::Record>::View<'t> {
            <$type as $crate::format::Record>::view($crate::format::field(self.0, $offset))
        }

        record!(@getters $offset + size_of::<<$type as $crate::format::Record>::Bytes>(); $($rest)*);
    };
    // A `const fn` cannot call a trait's methods, so each record gets readers of its own.
    (@readers $name:ident) => {
        impl<'t> $crate::format::Records<'t, $name> {
            /// Reads them as a field of a table.
            pub const fn read(reader: &mut $crate::format::Reader<'t>) -> Self {
                Self(reader.bytes().as_chunks().0)
            }
        }

        impl<'t> $crate::format::Lists<'t, $name> {
            /// Reads them as a field of a table.
            pub const fn read(reader: &mut $crate::format::Reader<'t>) -> Self {
                Self {
                    bounds: reader.bytes().as_chunks().0,
                    records: <$crate::format::Records<'t, $name>>::read(reader),
                }
            }
        }
    };
}

/// Declares a table, as two structs with the same fields.
///
/// The first borrows from the byte string, for the engine. The second owns ordinary data, for
/// the compiler to fill in and to print. A field without a lifetime is `usize`, `bool` or a
/// `scalar!`. Any other is `Bytes`, `Strings`, `Records`, `Lists` or another table, `from` its data.
macro_rules! table {
    (
        $(#[$doc:meta])* pub struct $name:ident<$t:lifetime> from $data:ident {
            $($(#[$about:meta])* $field:ident: $type:ident $(<$($argument:tt),*>)? $(from $owned:ident)?,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<$t> {
            $($(#[$about])* pub $field: $type $(<$($argument),*>)?,)*
        }

        #[doc = concat!("What the compiler writes, and [`", stringify!($name), "`] reads.")]
        #[cfg(feature = "alloc")]
        #[derive(Debug, Default)]
        pub struct $data {
            $($(#[$about])* pub $field: table!(@data $type $(<$($argument),*>)? $(from $owned)?),)*
        }

        impl<$t> $name<$t> {
            /// Splits what the compiler wrote, in constant time.
            pub const fn new(bytes: &$t [u8]) -> Self {
                Self::read(&mut $crate::format::Reader(bytes))
            }

            /// Reads it as a field of another table.
            pub const fn read(reader: &mut $crate::format::Reader<$t>) -> Self {
                Self { $($field: table!(@read reader $type $(<$($argument),*>)?),)* }
            }
        }

        #[cfg(feature = "alloc")]
        impl<$t> $crate::format::Section for $name<$t> {
            type Data = $data;

            #[inline]
            fn write(data: &$data, out: &mut alloc::vec::Vec<u8>) {
                $(table!(@write data.$field, out, $type $(<$($argument),*>)?);)*
            }
        }
    };
    (@data $type:ident) => { $type };
    (@data Bytes<$t:lifetime>) => { alloc::vec::Vec<u8> };
    (@data Strings<$t:lifetime>) => { alloc::vec::Vec<alloc::string::String> };
    (@data Records<$t:lifetime, $record:ident>) => { alloc::vec::Vec<$record> };
    (@data Lists<$t:lifetime, $record:ident>) => { alloc::vec::Vec<alloc::vec::Vec<$record>> };
    (@data $type:ident<$t:lifetime> from $owned:ident) => { $owned };
    (@read $reader:ident usize) => { $reader.number() as usize };
    (@read $reader:ident bool) => { $reader.number() != 0 };
    (@read $reader:ident Bytes<$t:lifetime>) => { $reader.bytes() };
    (@read $reader:ident $type:ident) => { <$crate::format::Stored<'_, $type>>::read($reader) };
    (@read $reader:ident $type:ty) => { <$type>::read($reader) };
    (@write $value:expr, $out:ident, usize) => { $crate::format::Record::write(&($value as u32), $out) };
    (@write $value:expr, $out:ident, $type:ident) => { $crate::format::Record::write(&$value, $out) };
    (@write $value:expr, $out:ident, $type:ty) => { <$type as $crate::format::Section>::write(&$value, $out) };
}
