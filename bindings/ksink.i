// The native layer of both bindings, generated from ksink.h. It is internal: each language's facade
// is the public API.
//
// In both languages a generated function takes handles that guard their own lifetime, passes
// arrays whole and text as UTF-8, and throws where the C function returns a status. It cannot know
// the length that a C function expects of an array, so the facades check that.
%module Native

%{
#include "ksink.h"
%}

// Not stdint.i, which can narrow int64_t to 32 bits.
%apply int { int32_t };
%apply long long { int64_t };

// The facades have enums instead, which their tests compare with the header.
%rename("$ignore", %$isconstant) "";

#if defined(SWIGJAVA)
%include "java/typemaps.i"
#elif defined(SWIGCSHARP)
%include "csharp/typemaps.i"
#endif

// A wrapper returns the error in place of the status, and Errors turns it into an exception.
%typemap(in, numinputs=0) ksink_error **error (ksink_error *failure = nullptr) "$1 = &failure;"
%typemap(out) ksink_status "(void)$1;"
%typemap(argout) ksink_error **error "$result = reinterpret_cast<Address>(*$1);"
%apply int { ksink_status ksink_error_status };
ADDRESS(ksink_error *)
ADDRESS(ksink_diagnostic *)
%typemap(out) ksink_diagnostic * "$result = reinterpret_cast<Address>($1);"

// Only a handle's own class frees it, and by then it has nothing but the address.
%define HANDLE(c_type, Name)
HANDLE_CLASS(c_type, Name##Handle, #Name)
ADDRESS(c_type *address)
void c_type##_free(c_type *address);
%enddef

HANDLE(ksink_control, Control)
HANDLE(ksink_network, Network)
HANDLE(ksink_tree, Tree)
HANDLE(ksink_solver, Solver)
HANDLE(ksink_plan, Plan)
HANDLE(ksink_curve, Curve)
HANDLE(ksink_analysis, Analysis)
HANDLE(ksink_table_reader, TableReader)
HANDLE(ksink_table, Table)

%include "ksink.h"
