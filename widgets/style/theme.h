#pragma once

#include <QColor>
#include <QFont>

#include <array>

namespace riffle {

enum class ThemeMode { Light, Dark };

struct Theme {
    ThemeMode mode;
    QColor window;
    QColor card;
    QColor border;
    QColor grid;
    QColor text;
    QColor muted;
    QColor stage;
    QColor land;
    QColor dot;
    QColor warning;
    QColor error;
    QColor success;
    /// After Okabe and Ito's palette, which stays distinct under colour blindness.
    std::array<QColor, 7> series;

    QColor accent() const { return series[0]; }
    /// One of ten that can be told apart.
    QColor classColor(std::size_t index) const;
    QColor colorOf(std::size_t entrant) const { return series[entrant % series.size()]; }
};

const Theme& theme();
/// Restyles the whole application.
void applyTheme(ThemeMode mode);
/// The mode that suits the desktop.
ThemeMode desktopThemeMode();

enum class TextStyle {
    Body,
    Heading,
    Caption,
    Small,
    SmallBold,
    Prose,
    ProseBold,
    Lead,
    Title,
    Figure,
    Display
};
QFont fontFor(TextStyle style);

QColor withAlpha(QColor color, double alpha);
/// `share` of the way from one colour to the other.
QColor mixed(const QColor& from, const QColor& to, double share);

} // namespace riffle
