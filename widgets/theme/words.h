#pragma once

#include <QObject>

namespace tawami {

/// Marks words for the user, in code that is not a QObject's.
inline QString tr(const char* text, int count = -1) {
    return QObject::tr(text, nullptr, count);
}

} // namespace tawami
