#pragma once

#include "core/io/font/sheet_reading.h"
#include "core/io/font_files.h"

#include <QWidget>

namespace tawami {

/// Asks what the boxes of a sheet are for, and offers the last answer. Empty if the user cancels.
std::vector<std::u32string> askForSheetTexts(QWidget& window, const QString& title,
                                             const QString& question);

/// Shows the pages with the character that each box was given, to be corrected by clicks. Returns
/// whether the user accepts.
bool reviewSheet(QWidget& window, font::SheetReading& reading);

} // namespace tawami
