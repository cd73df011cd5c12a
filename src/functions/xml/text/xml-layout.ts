import { trimControls } from '../../../types/number-text.ts';
import {
  booleanOption,
  type FormatOptions,
  invalidOption,
  refuseOption,
  textOption,
} from '../../options/format-options.ts';
import { localName, type XmlNode } from './xml-node.ts';

/** How the options map the parts of an element to the fields of a struct. */
export class XmlLayout {
  readonly attributePrefix: string;
  /** The field for text that stands beside attributes or other elements. */
  readonly valueTag: string;
  readonly nullValue: string | undefined;
  private readonly excludesAttributes: boolean;
  private readonly ignoresNamespaces: boolean;
  private readonly trims: boolean;

  constructor(options: FormatOptions) {
    refuseOption(options, 'rowValidationXSDPath');
    this.attributePrefix = textOption(options, 'attributePrefix') ?? '_';
    this.valueTag = textOption(options, 'valueTag') ?? '_VALUE';
    if (this.valueTag === '' || this.valueTag === this.attributePrefix) {
      throw invalidOption('valueTag', 'neither empty nor the same as attributePrefix');
    }
    this.nullValue = textOption(options, 'nullValue');
    this.excludesAttributes = booleanOption(options, 'excludeAttribute', false);
    this.ignoresNamespaces = booleanOption(options, 'ignoreNamespace', false);
    this.trims = booleanOption(options, 'ignoreSurroundingSpaces', true);
  }

  private attributesOf(element: XmlNode): readonly XmlNode[] {
    return this.excludesAttributes ? [] : element.attributes;
  }

  /** The child elements, and the runs of text that are not blank. */
  contentOf(element: XmlNode): XmlNode[] {
    return element.children.filter(
      ({ kind, value }) => kind === 'element' || (kind === 'text' && /[^ \t\n\r]/.test(value)),
    );
  }

  partsOf(element: XmlNode): XmlNode[] {
    return [...this.attributesOf(element), ...this.contentOf(element)];
  }

  /** Whether there is more to the node than its text. */
  hasParts(node: XmlNode): boolean {
    return this.attributesOf(node).length > 0 || node.children.some(({ kind }) => kind === 'element');
  }

  fieldName({ kind, name }: XmlNode): string {
    if (kind === 'text') return this.valueTag;
    return (kind === 'attribute' ? this.attributePrefix : '') + (this.ignoresNamespaces ? localName(name) : name);
  }

  /** The text to convert, or null where it stands for NULL. */
  clean(text: string): string | null {
    const cleaned = this.trims ? trimControls(text) : text;
    return cleaned === this.nullValue ? null : cleaned;
  }
}
