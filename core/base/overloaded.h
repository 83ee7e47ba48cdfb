#pragma once

#include <utility>
#include <variant>

namespace tawami {

/// Several lambdas as one, for std::visit.
template <class... Functions>
struct Overloaded : Functions... {
    using Functions::operator()...;
};

template <class... Functions>
Overloaded(Functions...) -> Overloaded<Functions...>;

/// Calls the one of `functions` that takes what the variant holds. A kind that none of them takes
/// is a compile error.
template <class Variant, class... Functions>
decltype(auto) match(Variant&& variant, Functions&&... functions) {
    return std::visit(Overloaded{std::forward<Functions>(functions)...},
                      std::forward<Variant>(variant));
}

} // namespace tawami
