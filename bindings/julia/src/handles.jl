# Handles with finalizers, statuses as exceptions, and calls that Ctrl-C can stop.

struct SyzkitError <: Exception
    status::Int
    message::String
end

Base.showerror(io::IO, error::SyzkitError) = print(io, "SyzkitError: ", error.message)

# Nothing yields between the call and this, so the task is still on the thread that has the message.
check(status) = status == SYZ_OK ? nothing : throw(SyzkitError(status, unsafe_string(syz_last_error())))

mutable struct Handle{Kind}
    pointer::Ptr{Cvoid}
end

# A ccall keeps the handle itself alive, because it is converted only here.
Base.cconvert(::Type{Ptr{Cvoid}}, handle::Handle) = handle
Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.pointer

const Ring = Handle{:ring}
const Numbers = Handle{:numbers}
const Ideal = Handle{:ideal}
const PolyMatrix = Handle{:matrix}
const Problem = Handle{:problem}
const Basis = Handle{:basis}
const Options = Handle{:options}
const Buffer = Handle{:buffer}

"Calls a function whose last parameter is a new handle. An interrupt must not jump over its frames."
function create(::Type{Handle{Kind}}, make, arguments...) where {Kind}
    out = Ref{Ptr{Cvoid}}(C_NULL)
    free = getfield(@__MODULE__, Symbol(:syz_, Kind, :_free))
    disable_sigint() do
        check(make(arguments..., out))
        finalizer(handle -> free(handle.pointer), Handle{Kind}(out[]))
    end
end

function text(make, arguments...)::String
    buffer = create(Buffer, make, arguments...)
    GC.@preserve buffer unsafe_string(syz_buffer_data(buffer), syz_buffer_size(buffer))
end

# The progress callback: lets a pending interrupt happen here, catches it, and cancels the call.
function poll(::Ptr{Cvoid}, ::Float64)::Int32
    try
        reenable_sigint(GC.safepoint)
        0
    catch
        1
    end
end

const ALGORITHMS = (:auto, :iterative, :divide, :pade, :sliced, :linear)

"Calls a function that ends in options and a new handle."
function create_long(kind::Type, make, arguments...; algorithm::Symbol=:auto, threads::Integer=1, memory_limit::Integer=0)
    options = create(Options, syz_options_new)
    check(syz_options_set_algorithm(options, something(findfirst(==(algorithm), ALGORITHMS), 0) - 1))
    check(syz_options_set_threads(options, threads))
    check(syz_options_set_memory_limit(options, memory_limit))
    check(syz_options_set_progress(options, @cfunction(poll, Int32, (Ptr{Cvoid}, Float64)), C_NULL))
    try
        create(kind, make, arguments..., options)
    catch error
        error isa SyzkitError && error.status == SYZ_ERROR_CANCELLED ? throw(InterruptException()) : rethrow()
    end
end
