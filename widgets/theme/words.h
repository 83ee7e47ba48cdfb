#pragma once

#include <QObject>
#include <QRegularExpression>

namespace tawami {

/// Marks words for the user, in code that is not a QObject's.
inline QString tr(const char* text, int count = -1) {
    return QObject::tr(text, nullptr, count);
}

/// A notice names a setting as "Specks (--speck)". The flag is of no use in the window.
inline QString withoutFlags(QString notice) {
    static const QRegularExpression flag(R"( \(--[a-z -]+\))");
    return notice.remove(flag);
}

} // namespace tawami
