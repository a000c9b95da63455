# Objects of the library. Each keeps its exact data, and makes its handle again whenever that is
# null: after `finalize`, precompilation or `deserialize`.

const Handle = Ptr{Cvoid}

"Has a field `handle`, and methods of `make_handle` and `free_handle`."
abstract type Owner end

const MAKING = ReentrantLock()

function Base.unsafe_convert(::Type{Handle}, owner::Owner)::Handle
    getfield(owner, :handle) == C_NULL && lock(MAKING) do
        getfield(owner, :handle) == C_NULL && adopt(owner, make_handle(owner))
    end
    return getfield(owner, :handle)
end

function adopt(owner::Owner, handle::Handle)
    setfield!(owner, :handle, handle)
    return finalizer(owner) do dying
        held = getfield(dying, :handle)
        setfield!(dying, :handle, C_NULL)
        free_handle(dying, held)
    end
end

Base.broadcastable(owner::Owner) = Ref(owner)
# An owner never changes, and a copied handle would outlive it.
Base.deepcopy_internal(owner::Owner, ::IdDict) = owner
