//! The kernel's side of LibraryLink. It counts what it lends, so that a leak shows.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ffi::{CStr, CString, c_char, c_int};

use wolfram_library_link_sys::{
    LIBRARY_MEMORY_ERROR, MTensor, MType_Complex, MType_Real, WolframLibraryData,
    WolframLibraryVersion, mbool, mcomplex, mint, st_WolframLibraryData,
};

type Manager = unsafe extern "C" fn(WolframLibraryData, mbool, mint);

// A callback from any thread but the host's finds `IS_HOST` unset.
thread_local! {
    pub static IS_HOST: Cell<bool> = const { Cell::new(false) };
    /// Strings and tensors that exist now.
    pub static LIVE: Cell<i64> = const { Cell::new(0) };
    /// `AbortQ` answers no this many more times.
    pub static POLLS_LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
    pub static OUT_OF_MEMORY: Cell<bool> = const { Cell::new(false) };
    pub static MANAGERS: RefCell<HashMap<CString, Manager>> = RefCell::default();
}

fn count(change: i64) {
    assert!(IS_HOST.get(), "a callback came from another thread");
    LIVE.set(LIVE.get() + change);
}

/// Complex elements take two places each.
#[derive(Clone, Debug, PartialEq)]
pub struct Tensor {
    pub is_complex: bool,
    pub dimensions: Vec<mint>,
    pub data: Vec<f64>,
}

impl Tensor {
    pub fn lend(self) -> MTensor {
        count(1);
        Box::into_raw(Box::new(self)).cast()
    }

    /// # Safety
    /// `handle` comes from [`Tensor::lend`], and is not used again.
    pub unsafe fn reclaim(handle: MTensor) -> Self {
        count(-1);
        *unsafe { Box::from_raw(handle.cast()) }
    }
}

unsafe fn tensor<'a>(handle: MTensor) -> &'a mut Tensor {
    count(0);
    unsafe { &mut *handle.cast() }
}

pub fn lend_string(text: &str) -> *mut c_char {
    count(1);
    CString::new(text).expect("arguments hold no NUL").into_raw()
}

unsafe extern "C" fn disown_string(text: *mut c_char) {
    count(-1);
    drop(unsafe { CString::from_raw(text) });
}

unsafe extern "C" fn new_tensor(
    kind: mint,
    rank: mint,
    sizes: *const mint,
    out: *mut MTensor,
) -> c_int {
    if OUT_OF_MEMORY.get() {
        return LIBRARY_MEMORY_ERROR as c_int;
    }
    let dimensions = unsafe { std::slice::from_raw_parts(sizes, rank as usize) }.to_vec();
    let is_complex = kind == MType_Complex.into();
    let data =
        vec![f64::NAN; (dimensions.iter().product::<mint>() as usize) << u8::from(is_complex)];
    unsafe { *out = Tensor { is_complex, dimensions, data }.lend() };
    0
}

unsafe extern "C" fn tensor_type(handle: MTensor) -> mint {
    if unsafe { tensor(handle) }.is_complex { MType_Complex } else { MType_Real }.into()
}

unsafe extern "C" fn tensor_length(handle: MTensor) -> mint {
    unsafe { tensor(handle) }.dimensions.iter().product()
}

unsafe extern "C" fn real_data(handle: MTensor) -> *mut f64 {
    let tensor = unsafe { tensor(handle) };
    assert!(!tensor.is_complex);
    tensor.data.as_mut_ptr()
}

unsafe extern "C" fn complex_data(handle: MTensor) -> *mut mcomplex {
    let tensor = unsafe { tensor(handle) };
    assert!(tensor.is_complex);
    tensor.data.as_mut_ptr().cast()
}

extern "C" fn is_aborting() -> mint {
    count(0);
    let left = POLLS_LEFT.replace(POLLS_LEFT.get().saturating_sub(1));
    (left == 0).into()
}

unsafe extern "C" fn register(name: *const c_char, manager: Option<Manager>) -> c_int {
    let (name, manager) = (unsafe { CStr::from_ptr(name) }.into(), manager.expect("a manager"));
    MANAGERS.with_borrow_mut(|managers| managers.insert(name, manager)).is_some().into()
}

unsafe extern "C" fn unregister(name: *const c_char) -> c_int {
    let name = unsafe { CStr::from_ptr(name) };
    MANAGERS.with_borrow_mut(|managers| managers.remove(name)).is_none().into()
}

/// The callbacks that the library should need; the others are NULL.
pub fn table() -> st_WolframLibraryData {
    st_WolframLibraryData {
        VersionNumber: WolframLibraryVersion.into(),
        UTF8String_disown: Some(disown_string),
        MTensor_new: Some(new_tensor),
        MTensor_getType: Some(tensor_type),
        MTensor_getFlattenedLength: Some(tensor_length),
        MTensor_getRealData: Some(real_data),
        MTensor_getComplexData: Some(complex_data),
        AbortQ: Some(is_aborting),
        registerLibraryExpressionManager: Some(register),
        unregisterLibraryExpressionManager: Some(unregister),
        ..unsafe { std::mem::zeroed() }
    }
}
