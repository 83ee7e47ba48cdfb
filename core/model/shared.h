#pragma once

#include <memory>

namespace tawami {

/// A value that never changes, or nothing. Copies share it, and compare as values do.
template <class T>
class Shared {
public:
    Shared() = default;
    explicit Shared(T value) : m_value(std::make_shared<const T>(std::move(value))) {}

    friend bool operator==(const Shared& a, const Shared& b) {
        return a.m_value == b.m_value || (a && b && *a == *b);
    }

    explicit operator bool() const { return m_value != nullptr; }
    const T& operator*() const { return *m_value; }
    const T* operator->() const { return m_value.get(); }
    [[nodiscard]] const T* get() const { return m_value.get(); }

private:
    std::shared_ptr<const T> m_value;
};

} // namespace tawami
