// Short names, each with the `cfVarName` that ecCodes 2.48 gives it where the two differ.
const PAIRS = `
100si=si100 100sia=sia100 100u=u100 100ua=ua100 100v=v100 100va=va100 10cogu=cogu10
10cogug25=cogu10g25 10fg=fg10 10fg3=fg10_3 10fg6=fg10_6 10fg6diff=fg6diff10 10fg6grd=fg6grd10
10fga=fga10 10fgdiff=fgdiff10 10fgg10=fg10g10 10fgg15=fg10g15 10fgg20=fg10g20 10fgg25=fg10g25
10fggrd=fggrd10 10fgi=fg10i 10fgrea=fgrea10 10gp=g10p 10gpg100=gp10g100 10gpg20=gp10g20
10gpg35=gp10g35 10gpg50=gp10g50 10gpg75=gp10g75 10nd_sea=nd10_sea 10si=si10 10sia=sia10
10sidiff=sidiff10 10sigrd=sigrd10 10sp=sp10 10spg10=sp10g10 10spg15=sp10g15 10spg20=sp10g20
10spg35=sp10g35 10spg50=sp10g50 10tugu=tugu10 10u=u10 10ua=ua10 10udiff=udiff10 10ugrd=ugrd10
10v=v10 10va=va10 10vdiff=vdiff10 10vgrd=vgrd10 10wdir=wdir10 10ws_sea=ws10_sea 10wsi=ws10i
10wsrea=wsrea10 200si=si200 200u=u200 200v=v200 2d=d2m 2da=d2a 2ddiff=ddiff2 2dfd=d2fd 2dgrd=grd2d
2dsp=d2sp 2r=r2 2rhw=rhw2 2sh=sh2 2t=t2m 2ta=t2a 2tag0=t2ag0 2tag1=t2ag1 2tag2=t2ag2 2talm1=t2alm1
2talm2=t2alm2 2tdiff=difft2 2tgrd=grd2t 2ti=t2i 2tl273=t2l273 2tp=t2p 2tpg25=t2pg25 2tpg30=t2pg30
2tpg35=t2pg35 2tpg40=t2pg40 2tpg45=t2pg45 2tpl0=t2pl0 2tpl10=t2pl10 2tpl5=t2pl5 2tplm10=t2plm10
2tplm5=t2plm5 2ts=t2s 4lftx=lftx4 5wava=wava5 5wavh=wavh5 ci=siconc max_2t=mx2t max_i10fg=fg10
min_2t=mn2t ocu=uoe ocv=von
`;

/**
 * The name that cfgrib and the Climate Data Store give the variable of a short name: `t2m` for `2t`.
 * It is `undefined` where they use the short name itself.
 */
export function cfgribName(shortName: string): string | undefined {
  const pair = PAIRS.split(/\s/).find((each) => each.startsWith(`${shortName}=`));
  return pair?.slice(shortName.length + 1);
}
