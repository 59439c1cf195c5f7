import type { QName } from '@xml/core';
import { splitOnWhiteSpace } from '@xml/core/internal';
import type { Scope } from '../stylesheet/scope.js';

export type Method = 'xml' | 'html' | 'text';

/** What `xsl:output` says (§16). */
export interface OutputSettings {
  readonly method?: Method | undefined;
  readonly version?: string | undefined;
  readonly encoding?: string | undefined;
  readonly omitsDeclaration?: boolean | undefined;
  readonly standalone?: boolean | undefined;
  readonly publicId?: string | undefined;
  readonly systemId?: string | undefined;
  readonly cdataElements?: readonly QName[];
  readonly indents?: boolean | undefined;
  readonly mediaType?: string | undefined;
}

/** The settings with those of one more element on top. `read` gives the values of its attributes. */
export function mergeOutput(
  earlier: OutputSettings,
  scope: Scope,
  read: (attribute: string) => string | undefined,
): OutputSettings {
  const flag = (attribute: string) => {
    const word = scope.choice(attribute, ['yes', 'no'], read(attribute));
    return word && word === 'yes';
  };
  const cdataElements = splitOnWhiteSpace(read('cdata-section-elements') ?? '').map((name) =>
    scope.resolve(name, true),
  );
  return {
    method: scope.choice<Method>('method', ['xml', 'html', 'text'], read('method')) ?? earlier.method,
    version: read('version') ?? earlier.version,
    encoding: read('encoding') ?? earlier.encoding,
    omitsDeclaration: flag('omit-xml-declaration') ?? earlier.omitsDeclaration,
    standalone: flag('standalone') ?? earlier.standalone,
    publicId: read('doctype-public') ?? earlier.publicId,
    systemId: read('doctype-system') ?? earlier.systemId,
    cdataElements: [...(earlier.cdataElements ?? []), ...cdataElements],
    indents: flag('indent') ?? earlier.indents,
    mediaType: read('media-type') ?? earlier.mediaType,
  };
}
