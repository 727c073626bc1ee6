//! The functions that find the codes of values which depend on what the chip holds.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Plan, member_name};
use crate::lowered::{Group, Member};
use crate::rust::config::fields::scale_name;
use crate::rust::source::docs::Docs;
use crate::rust::source::literals::{count, decimal, option};
use crate::rust::source::print::Printer;

impl Plan<'_> {
    pub(super) fn groups(&self, out: &mut Printer) {
        for group in &self.config.groups {
            for member in &group.members {
                out.item(&Docs::NONE, self.member(group, member));
            }
            self.choose(group, out);
        }
    }

    fn member(&self, group: &Group, member: &Member) -> TokenStream {
        let setting = &self.part.settings[member.setting];
        let name = member_name(self.part, member.setting);
        let index = count(member.index);
        let selector = option(group.selector.map(|field| self.fields.path(field)));
        let pieces = self.fields.list(&setting.fields);
        let scale = scale_name(self.part, member);
        let (is_limit, is_readable) = (setting.limit, setting.readable);
        quote! {
            pub const #name: rt::Member<'_, scales::#scale> = rt::Member {
                index: #index,
                selector: #selector,
                pieces: #pieces,
                scale: &scales::#scale,
                is_limit: #is_limit,
                is_readable: #is_readable,
            };
        }
    }

    /// The function that gives a group its goals.
    pub(super) fn chooser(&self, group: &Group) -> Ident {
        format_ident!("choose_{}", self.first_name(group))
    }

    /// A group's functions go by its first member.
    fn first_name(&self, group: &Group) -> &str {
        self.part.settings[group.members[0].setting].name.trim_matches('_')
    }

    fn members(&self, group: &Group) -> Vec<Ident> {
        group.members.iter().map(|member| member_name(self.part, member.setting)).collect()
    }

    fn choose(&self, group: &Group, out: &mut Printer) {
        let name = self.chooser(group);
        let members = self.members(group);
        let mut is_named = quote!(#(#members.is_asked(values, targets))||*);
        let mut steps = quote!(#(#members.settle(values, targets, slots)?;)*);
        if let Some(id) = group.selector {
            let selector = self.fields.path(id);
            if self.part.writer_of(id).is_some() {
                is_named.extend(quote!(|| #selector.asked(targets).is_some()));
            }
            if group.is_free {
                let highest = decimal(self.part[id].max());
                let indices = (0..members.len()).map(count);
                let fit = self.fit(group, out);
                steps = quote! {
                    let present = #selector.old(slots) as u8;
                    let (selector, ..) = rt::choose(present, 0..=#highest, |selector, score| {
                        #fit(config, slots, selector, score).map(|_| ())
                    })?;
                    let codes = #fit(config, slots, selector, &mut rt::Score::default())?;
                    #(#members.aim(values, slots, codes[#indices]);)*
                    #selector.aim(slots, selector.into());
                };
            }
        }

        out.item(
            &Docs::NONE,
            quote! {
                fn #name(config: &Config, slots: &mut Slots) -> Option<()> {
                    let rt::Request { targets, values } = &config.request;
                    if #is_named { #steps }
                    Some(())
                }
            },
        );
    }

    /// Prints the function that gives a group's codes under one selector, and gives its name. Inlined
    /// in the loop over the selectors, it would take twice the stack.
    fn fit(&self, group: &Group, out: &mut Printer) -> Ident {
        let name = format_ident!("fit_{}", self.first_name(group));
        let members = self.members(group);
        let len = count(members.len());
        out.item(
            &Docs::NONE,
            quote! {
                #[inline(never)]
                fn #name(config: &Config, slots: &Slots, selector: u8, score: &mut rt::Score)
                    -> Option<[u32; #len]>
                {
                    let rt::Request { targets, values } = &config.request;
                    Some([#(score.add(#members.fit(values, targets, slots, selector)?)),*])
                }
            },
        );
        name
    }

    /// An expression for the first member of a group that passes `test`, or else the setting that the
    /// group blames.
    pub(super) fn culprit(&self, group: &Group, test: &TokenStream) -> TokenStream {
        let blamed = group.blamed(self.part);
        let mut culprit = self.settings[blamed].clone();
        if group.members.iter().all(|member| member.setting == blamed) {
            return culprit;
        }
        culprit = quote!({ #culprit });
        for member in group.members.iter().rev() {
            let name = member_name(self.part, member.setting);
            let setting = &self.settings[member.setting];
            culprit = quote!(if #name.#test { #setting } else #culprit);
        }
        culprit
    }

    /// Statements that put a group in the variable `group`, as a search takes it.
    pub(super) fn search(&self, group: &Group) -> TokenStream {
        let selector = option(group.selector.map(|field| self.fields.path(field)));
        let members = self.members(group);
        quote! {
            let members = &[#(#members.erased()),*];
            let group = rt::Group { selector: #selector, members };
        }
    }
}
