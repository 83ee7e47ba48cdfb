#pragma once

#include "core/io/drawing_file.h"
#include "widgets/editor/commands.h"

#include <QImage>

namespace tawami {

/// A built-in file that shows one of the main jobs.
struct WelcomeSample {
    CommandInfo command;
    QString path;
    /// The command that puts the right tool in the user's hand.
    QString firstCommand;
    bool isOnWelcome = true;
    /// What its boxes hold, if it is a sheet for a font.
    QString characters;
    /// How to trace it, if it is any other image.
    TraceKind kind = TraceKind::Outline;
};

std::vector<WelcomeSample> samples();

LoadedDrawing loadSample(const WelcomeSample& sample, const Progress& progress);
QImage pictureOf(const WelcomeSample& sample);

} // namespace tawami
