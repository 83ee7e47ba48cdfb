#pragma once

#include <QStringList>

#include <iosfwd>

namespace tawami::cli {

/// Whether the arguments ask for a subcommand, rather than for a window with these files.
bool isCommandLine(const QStringList& arguments);

/// Whether the job needs a QGuiApplication, which is slow to start.
bool mayNeedFonts(const QStringList& arguments);

/// The exit status: 0 done, 1 a file is at fault, 2 wrong usage.
int run(const QStringList& arguments, std::ostream& out, std::ostream& errors);

} // namespace tawami::cli
