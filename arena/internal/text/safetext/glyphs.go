package safetext

// What the fonts of a bare pdfLaTeX can set. \rbmextended switches to the T1
// encoding for what the default one lacks.

var accentsAbove = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`,
	'\u0307': `\.`, '\u0308': `\"`, '\u030a': `\r`, '\u030b': `\H`, '\u030c': `\v`,
}

var accentsBelow = map[rune]string{'\u0323': `\d`, '\u0326': `\textcommabelow`, '\u0327': `\c`, '\u0331': `\b`}

// latexLetters are the Latin letters that Unicode does not take apart.
var latexLetters = map[rune]string{
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`, 'ĳ': `\ij{}`, 'Ĳ': `\IJ{}`,
	'ð': `\rbmextended{\dh}`, 'Ð': `\rbmextended{\DH}`, 'þ': `\rbmextended{\th}`, 'Þ': `\rbmextended{\TH}`,
	'đ': `\rbmextended{\dj}`, 'Đ': `\rbmextended{\DJ}`, 'ŋ': `\rbmextended{\ng}`, 'Ŋ': `\rbmextended{\NG}`,
	'ə': `\raisebox{\depth}{\rotatebox{180}{e}}`,
}

// Greek letters that look like Latin ones are left out, to keep names apart.
var latexSymbols = map[rune]string{
	'"': `\rbmextended{\textquotedbl}`, '‘': `\textquoteleft{}`, '’': `\textquoteright{}`, '“': `\textquotedblleft{}`, '”': `\textquotedblright{}`,
	'‚': `\rbmextended{\quotesinglbase}`, '„': `\rbmextended{\quotedblbase}`, '«': `\rbmextended{\guillemotleft}`, '»': `\rbmextended{\guillemotright}`,
	'–': `\textendash{}`, '—': `\textemdash{}`, '…': `\dots{}`, '¡': `\textexclamdown{}`, '¿': `\textquestiondown{}`, '\u00a0': `~`,
	'§': `\S{}`, '°': `\textdegree{}`, '£': `\pounds{}`, '€': `\texteuro{}`, '©': `\textcopyright{}`, 'µ': `\textmu{}`,
	'²': `$^2$`, '³': `$^3$`, '·': `$\cdot$`, '×': `$\times$`, '±': `$\pm$`, '−': `$-$`, '≤': `$\leq$`, '≥': `$\geq$`, '→': `$\to$`, '∞': `$\infty$`,

	'α': `$\alpha$`, 'β': `$\beta$`, 'γ': `$\gamma$`, 'δ': `$\delta$`, 'ε': `$\varepsilon$`, 'ζ': `$\zeta$`, 'η': `$\eta$`, 'θ': `$\theta$`,
	'ι': `$\iota$`, 'κ': `$\kappa$`, 'λ': `$\lambda$`, 'μ': `$\mu$`, 'ν': `$\nu$`, 'ξ': `$\xi$`, 'π': `$\pi$`, 'ρ': `$\rho$`,
	'ς': `$\varsigma$`, 'σ': `$\sigma$`, 'τ': `$\tau$`, 'υ': `$\upsilon$`, 'φ': `$\varphi$`, 'χ': `$\chi$`, 'ψ': `$\psi$`, 'ω': `$\omega$`,
	'Γ': `$\Gamma$`, 'Δ': `$\Delta$`, 'Θ': `$\Theta$`, 'Λ': `$\Lambda$`, 'Ξ': `$\Xi$`, 'Π': `$\Pi$`, 'Σ': `$\Sigma$`,
	'Φ': `$\Phi$`, 'Ψ': `$\Psi$`, 'Ω': `$\Omega$`,
}
