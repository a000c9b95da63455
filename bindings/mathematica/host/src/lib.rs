//! Loads a LibraryLink library and calls it as the Wolfram kernel does.

pub mod callbacks;

use std::ffi::{CStr, CString, c_char, c_int};

pub use callbacks::Tensor;
use callbacks::{IS_HOST, LIVE, MANAGERS};
use wolfram_library_link_sys::{
    MArgument, MTensor, WolframLibraryData, WolframLibraryVersion, mint, st_WolframLibraryData,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Integer(mint),
    Real(f64),
    Complex([f64; 2]),
    Text(String),
    /// As an argument it is "Constant".
    Tensor(Tensor),
}

#[derive(Clone, Copy)]
pub enum ResultType {
    Integer,
    Text,
    Tensor,
}

/// What an `MArgument` points to.
#[repr(C)]
union Slot {
    integer: mint,
    real: f64,
    complex: [f64; 2],
    text: *mut c_char,
    tensor: MTensor,
}

impl Slot {
    fn argument(&mut self) -> MArgument {
        MArgument { integer: (&raw mut *self).cast() }
    }
}

pub struct Host {
    library: libloading::Library,
    data: Box<st_WolframLibraryData>,
    last_id: mint,
}

impl Host {
    pub fn load(path: &str) -> Self {
        IS_HOST.set(true);
        let library = unsafe { libloading::Library::new(path) }.expect("the library loads");
        let mut host = Self { library, data: Box::new(callbacks::table()), last_id: 0 };
        let version: extern "C" fn() -> mint = host.symbol("WolframLibrary_getVersion");
        assert!((1..=WolframLibraryVersion.into()).contains(&version()));
        let initialize: extern "C" fn(WolframLibraryData) -> c_int =
            host.symbol("WolframLibrary_initialize");
        assert_eq!(initialize(&mut *host.data), 0);
        host
    }

    fn symbol<F: Copy>(&self, name: &str) -> F {
        *unsafe { self.library.get(name.as_bytes()) }.expect("the function is exported")
    }

    /// The result, or LibraryLink's error code. Panics if the call keeps or changes an argument.
    pub fn call(
        &mut self,
        name: &str,
        arguments: &[Value],
        result: ResultType,
    ) -> Result<Value, c_int> {
        let function: extern "C" fn(WolframLibraryData, mint, *mut MArgument, MArgument) -> c_int =
            self.symbol(name);
        let lend = |value: &Value| match value {
            Value::Integer(integer) => Slot { integer: *integer },
            Value::Real(real) => Slot { real: *real },
            Value::Complex(complex) => Slot { complex: *complex },
            Value::Text(text) => Slot { text: callbacks::lend_string(text) },
            Value::Tensor(tensor) => Slot { tensor: tensor.clone().lend() },
        };
        let mut slots: Vec<Slot> = arguments.iter().map(lend).collect();
        let mut pointers: Vec<MArgument> = slots.iter_mut().map(Slot::argument).collect();
        let mut out = Slot { integer: 0 };
        let count = pointers.len() as mint;
        let code = function(&mut *self.data, count, pointers.as_mut_ptr(), out.argument());
        for (slot, value) in slots.iter().zip(arguments) {
            if let Value::Tensor(tensor) = value {
                assert_eq!(&unsafe { Tensor::reclaim(slot.tensor) }, tensor);
            }
        }
        let outcome = match result {
            _ if code != 0 => Err(code),
            ResultType::Integer => Ok(Value::Integer(unsafe { out.integer })),
            ResultType::Text => {
                Ok(Value::Text(unsafe { CStr::from_ptr(out.text) }.to_str().expect("UTF-8").into()))
            }
            ResultType::Tensor => {
                let tensor = unsafe { Tensor::reclaim(out.tensor) };
                assert!(tensor.data.iter().all(|x| x.is_finite()), "packed arrays are finite");
                Ok(Value::Tensor(tensor))
            }
        };
        assert_eq!(LIVE.get(), 0, "{name} kept a string or a tensor");
        outcome
    }

    fn manage(&mut self, name: &str, mode: c_int, id: mint) {
        let manager =
            MANAGERS.with_borrow(|managers| managers[&CString::new(name).expect("no NUL")]);
        unsafe { manager(&mut *self.data, mode, id) };
    }

    /// `CreateManagedLibraryExpression`.
    pub fn create(&mut self, manager: &str) -> mint {
        self.last_id += 1;
        self.manage(manager, 0, self.last_id);
        self.last_id
    }

    /// What the kernel does once nothing refers to the expression.
    pub fn release(&mut self, manager: &str, id: mint) {
        self.manage(manager, 1, id);
    }
}

/// `LibraryUnload`.
impl Drop for Host {
    fn drop(&mut self) {
        let uninitialize: extern "C" fn(WolframLibraryData) =
            self.symbol("WolframLibrary_uninitialize");
        uninitialize(&mut *self.data);
        assert!(MANAGERS.with_borrow(|managers| managers.is_empty()), "a manager is left");
    }
}
